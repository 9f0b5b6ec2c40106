import type { ReactNode, SVGProps } from "react";
import type { Frame } from "../../charts/Axes.tsx";
import { envelopeOf, linePath } from "../../charts/timeline/envelope.ts";

type CurveProps = { frame: Frame; series: ArrayLike<number> } & SVGProps<SVGPathElement>;

/** Values against their index, as far as the horizontal axis goes. */
export function Curve({ frame: { x, y, width }, series, ...style }: CurveProps): ReactNode {
  const path = linePath(envelopeOf(series, 0, [0, x.domain()[1]], width), x, y);
  return <path className="trace" d={path} strokeWidth={1.5} {...style} />;
}
