/** Coordinates, one of each a series. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/**
 * `points` turned, and mirrored if that fits better, about the origin to lie as near as they can to `target`.
 * Target `i` stands for point `matching(i)`. No distance changes.
 */
export function alignTo(points: Points, target: Points, matching = (i: number) => i): Points {
  let [xx, xy, yx, yy] = [0, 0, 0, 0];
  for (let i = 0; i < target.x.length; i++) {
    const j = matching(i);
    xx += points.x[j] * target.x[i];
    xy += points.x[j] * target.y[i];
    yx += points.y[j] * target.x[i];
    yy += points.y[j] * target.y[i];
  }
  const mirror = xx * yy < xy * yx ? -1 : 1;
  const angle = Math.atan2(xy - mirror * yx, xx + mirror * yy);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return {
    x: points.x.map((x, i) => cos * x - sin * mirror * points.y[i]),
    y: points.y.map((y, i) => sin * points.x[i] + cos * mirror * y),
  };
}
