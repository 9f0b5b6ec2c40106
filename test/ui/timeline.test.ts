import { scaleLinear } from "d3";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { numberTicks } from "../../src/ui/charts/ticks.ts";
import { bandPath, envelopeOf, linePath } from "../../src/ui/charts/timeline/envelope.ts";
import { labelSpans } from "../../src/ui/charts/timeline/layers.ts";
import { rowLabel, timeTicks } from "../../src/ui/charts/timeline/timeAxis.ts";

const same = (value) => value;
const pieces = (path) => path.split("M").length - 1;

describe("drawing at screen resolution", () => {
  test("a million points become a few a pixel, and a one-point spike survives wherever it is", () => {
    const spikeAt = fc.integer({ min: 0, max: 999_999 });
    const keepsSpike = (row) => {
      const values = new Float64Array(1e6);
      values[row] = 7;
      const envelope = envelopeOf(values, 0, [0, 1e6], 800);
      expect(envelope.low.length).toBeLessThanOrEqual(1600);
      expect(envelope.extent).toEqual([0, 7]);
      expect(linePath(envelope, same, same)).toMatch(/[V ]7(?![\d.])/);
    };
    fc.assert(fc.property(spikeAt, keepsSpike), { seed: 1, numRuns: 10, examples: [[0], [999_999]] });
  });

  test("at any zoom, a bucket holds the extremes of exactly its own rows", () => {
    const values = Float64Array.from({ length: 50_001 }, (_, t) => (t % 9000 < 2000 ? NaN : Math.sin(t * t)));
    const row = fc.integer({ min: 0, max: 25_000 });
    const isExact = (left, span) => {
      const { first, step, low, high } = envelopeOf(values, 0, [left, left + span + 1], 20);
      low.forEach((_, bucket) => {
        const start = first + bucket * step - (step - 1) / 2;
        const own = values
          .slice(start, start + step)
          .filter(Number.isFinite)
          .sort();
        expect([low[bucket], high[bucket]]).toEqual([own[0] ?? NaN, own.at(-1) ?? NaN]);
      });
    };
    fc.assert(fc.property(row, row, isExact), { seed: 1, numRuns: 30, examples: [[25_000, 25_000]] });
  });

  test("zoomed in, every value is drawn at its own row", () => {
    const values = Float64Array.from({ length: 1000 }, (_, i) => i * i);
    const { first, step, low } = envelopeOf(values, 50, [100, 110], 800);
    expect([first, step]).toEqual([99, 1]);
    expect([...low]).toEqual([...values.slice(49, 61)]);
  });

  test("a gap breaks a line, and a band, into clean pieces", () => {
    const [lower, upper] = [-1, 1].map((edge) => envelopeOf([edge, edge, NaN, edge, edge], 0, [0, 5], 100));
    expect(pieces(linePath(lower, same, same))).toBe(2);
    expect(bandPath(lower, upper, same, same)).toBe("M0 1L1 1L1 -1L0 -1ZM3 1L4 1L4 -1L3 -1Z");
  });
});

describe("the time axis", () => {
  const hourly = {
    kind: "date",
    name: "time",
    values: Float64Array.from({ length: 240 }, (_, i) => Date.UTC(2024, 2, 27, i)),
  };

  test("shows times as written, and carries on past the last row", () => {
    expect(rowLabel(hourly, 98)).toBe("31 Mar 2024, 02:00");
    expect(rowLabel(hourly, 241)).toBe("6 Apr 2024, 01:00");
    expect(rowLabel(undefined, 1200)).toBe("Row 1,200");
  });

  test("puts round dates on their rows, and gives the first its year", () => {
    const x = scaleLinear([-0.5, 239.5], [0, 960]);
    const ticks = timeTicks(hourly, [0, 240], x);
    expect(ticks.slice(0, 2)).toEqual([
      { at: x(0), label: "27 Mar 2024" },
      { at: x(24), label: "28 Mar" },
    ]);
  });

  test("leaves out the ticks that a hole in time would pile up", () => {
    const holed = { ...hourly, values: hourly.values.map((time, i) => (i < 120 ? time : time + 4e10)) };
    const ticks = timeTicks(holed, [0, 240], scaleLinear([-0.5, 239.5], [0, 960]));
    expect(ticks).toHaveLength(1);
  });
});

test("tick labels differ from each other, however narrow the range", () => {
  for (const domain of [
    [1e6, 1e6 + 3],
    [0.5, 0.50001],
    [0, 3e-9],
    [-2e20, 2e20],
  ]) {
    const labels = numberTicks(scaleLinear(domain, [0, 400]), 50).map((tick) => tick.label);
    expect(labels.length).toBeGreaterThan(2);
    expect(new Set(labels).size).toBe(labels.length);
  }
});

test("row labels become spans, with none where there is no label", () => {
  const spans = labelSpans({ name: "regime", classes: ["a", "b"], values: Int32Array.of(1, 1, -1, 0) });
  expect(spans).toMatchObject([
    { from: 0, to: 2, label: "b" },
    { from: 3, to: 4, label: "a" },
  ]);
});
