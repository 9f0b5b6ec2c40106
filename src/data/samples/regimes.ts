import { type Random, randomStream } from "../../math/random.ts";
import { type Dataset, datasetOf } from "../dataset.ts";
import { HOUR } from "../spelling/dates.ts";
import { mackeyGlassValues } from "./chaos.ts";

const LENGTH = 6000;
const START = Date.UTC(2024, 0, 1);
const QUIET_NOISE = 0.03;
const BURST_NOISE = 0.45;

/** All have about the same mean and range, so that only their dynamics tell them apart. */
const REGIMES: Record<string, (length: number, random: Random) => ArrayLike<number>> = {
  "daily cycle": (length) =>
    Float64Array.from({ length }, (_, t) => {
      const angle = (2 * Math.PI * t) / 24;
      return 0.85 * Math.sin(angle) + 0.25 * Math.sin(2 * angle + 1);
    }),
  beating: (length) =>
    Float64Array.from(
      { length },
      (_, t) => 0.7 * Math.sin((2 * Math.PI * t) / 12) + 0.35 * Math.sin((2 * Math.PI * t) / 14),
    ),
  "fill and spill": (length, random) => {
    let level = 0;
    let brim = 1;
    return Float64Array.from({ length }, () => {
      if (level > brim) [level, brim] = [-1.1, random.uniform(0.6, 1)];
      return (level += 0.1 * (1.5 - level));
    });
  },
  chaotic: (length, random) => mackeyGlassValues(length, 6, random).map((value) => 2.4 * (value - 0.9)),
};

/** An hourly recording in which four regimes take turns, with short bursts of noise over them. */
export function regimes(seed: number, length = LENGTH): Dataset {
  const random = randomStream(seed, "regimes");
  const classes = Object.keys(REGIMES);
  const signal = new Float64Array(length);
  const regime = new Int32Array(length);
  // Every round visits each regime once, so that each is met in training before it is tested on.
  for (let start = 0, last = -1; start < length;) {
    const order = random.permutation(classes.length);
    for (const index of order[0] === last ? order.reverse() : order) {
      const end = Math.min(length, start + 24 * (13 + random.integer(7)));
      if (start === length) break;
      signal.set(REGIMES[classes[index]](end - start, random), start);
      regime.fill(index, start, end);
      [start, last] = [end, index];
    }
  }
  const burst = new Int32Array(length);
  for (let start = 150; start < length; start += 330 + random.integer(260))
    burst.fill(1, start, start + 36 + random.integer(36));
  for (let t = 0; t < length; t++) signal[t] += (burst[t] ? BURST_NOISE : QUIET_NOISE) * random.normal();

  return datasetOf([[signal]], {
    channels: ["signal"],
    times: { kind: "date", name: "time", values: signal.map((_, t) => START + t * HOUR) },
    rowLabels: [
      { name: "regime", classes, values: regime },
      { name: "burst", classes: ["quiet", "burst"], values: burst },
    ],
  });
}

/** sin(t/5) with noise 0.03, raised to 0.6 in every fourth block of 40 steps. */
export function bursts(seed: number, length = 4000): Dataset {
  const random = randomStream(seed, "bursts");
  const burst = Int32Array.from({ length }, (_, t) => Number(Math.floor(t / 40) % 4 === 3));
  const signal = Float64Array.from(burst, (on, t) => Math.sin(t / 5) + (on ? 0.6 : 0.03) * random.normal());
  return datasetOf([[signal]], {
    channels: ["signal"],
    rowLabels: [{ name: "burst", classes: ["quiet", "burst"], values: burst }],
  });
}
