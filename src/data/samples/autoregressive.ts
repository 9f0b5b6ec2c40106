import { randomStream } from "../../math/random.ts";
import { type Dataset, datasetOf, type Series } from "../dataset.ts";
import { requireValues } from "../limits.ts";

/** Series of each class in each half. */
const PER_CLASS = 100;

/** y(t) = φ y(t − 1) + ε, with φ changing at 60% of the way and twice more, evenly (ResCP, appendix D.3). */
export function changePoints(seed: number, length = 10_000): Dataset {
  const random = randomStream(seed, "change-points");
  const coefficients = [-0.9, 0.3, -0.5, 0.7];
  const regime = Int32Array.from({ length }, (_, t) =>
    Math.max(0, 1 + Math.floor((15 * t - 9 * length) / (2 * length))),
  );
  let y = 0;
  const values = Float64Array.from(regime, (index) => (y = coefficients[index] * y + random.normal()));
  const classes = coefficients.map((coefficient) => `φ = ${coefficient}`);
  return datasetOf([[values]], { channels: ["y"], rowLabels: [{ name: "regime", classes, values: regime }] });
}

/** The two classes of Mikalsen et al. (2018). With equal memories, the noises correlate as the channels do. */
export function vectorAutoregression(seed: number, length = 50): Dataset {
  const random = randomStream(seed, "var");
  requireValues(8 * PER_CLASS * length, "At this length the sample would hold", "Choose a shorter one.");
  const models = [
    { memory: 0.8, correlation: 0.8, means: [0.5, -0.5] },
    { memory: 0.6, correlation: -0.8, means: [0, 0] },
  ];
  const draw = (index: number): Series => {
    const { memory, correlation, means } = models[index];
    const series = means.map(() => new Float64Array(length));
    for (let t = -50, x = 0, y = 0; t < length; t++) {
      const shared = random.normal();
      x = memory * x + shared;
      y = memory * y + correlation * shared + Math.sqrt(1 - correlation ** 2) * random.normal();
      if (t >= 0) [series[0][t], series[1][t]] = [means[0] + x, means[1] + y];
    }
    return series;
  };
  return { ...collection("class", ["together", "opposed"], draw), channels: ["x1", "x2"] };
}

/** The three orders of Chen et al. (2013): one long run each on the same input, cut into series. */
export function narma(seed: number, length = 300): Dataset {
  const random = randomStream(seed, "narma");
  const warmUp = 200;
  const total = warmUp + 2 * PER_CLASS * length;
  requireValues(3 * total, "At this length the sample would hold", "Choose a shorter one.");
  const input = new Float64Array(total);
  const orders = [10, 20, 30];
  const rules: ((s: number, sum: number, drive: number) => number)[] = [
    (s, sum, drive) => 0.3 * s + 0.05 * s * sum + drive + 0.1,
    (s, sum, drive) => Math.tanh(0.3 * s + 0.05 * s * sum + drive + 0.01) + 0.2,
    (s, sum, drive) => 0.2 * s + 0.004 * s * sum + drive + 0.201,
  ];
  const runs = orders.map(() => new Float64Array(total));
  for (let t = 30; t < total - 1; t++) {
    input[t] = random.uniform(0, 0.5);
    runs.forEach((run, i) => {
      let sum = 0;
      for (let lag = 0; lag < orders[i]; lag++) sum += run[t - lag];
      run[t + 1] = rules[i](run[t], sum, 1.5 * input[t - orders[i] + 1] * input[t]);
    });
    // Order 10 runs away after an unlucky stretch of input. Go back and draw that stretch again.
    if (runs[0][t + 1] > 1.5) t = Math.max(29, t - 200);
  }
  const draw = (index: number, count: number): Series => [
    runs[index].subarray(warmUp + count * length, warmUp + (count + 1) * length),
  ];
  return collection(
    "order",
    orders.map((order) => `NARMA ${order}`),
    draw,
  );
}

/** A training half and a test half, each class by class. `count` is how many of its class came before. */
function collection(
  name: string,
  classes: string[],
  draw: (index: number, count: number) => Series,
): Dataset {
  const half = PER_CLASS * classes.length;
  const values = Int32Array.from({ length: 2 * half }, (_, i) => Math.floor((i % half) / PER_CLASS));
  const series = Array.from(values, (index, i) => draw(index, (i % PER_CLASS) + (i < half ? 0 : PER_CLASS)));
  return datasetOf(series, { labels: { name, classes, values }, testFrom: half });
}
