import { describe, expect, it } from "vitest";
import { futureTimes } from "../../src/forecast/future.ts";
import { periodOf } from "../../src/forecast/period.ts";
import { randomStream } from "../../src/math/random.ts";
import { daily, forecast } from "./support.ts";

describe("the period", () => {
  const series = (length, valueAt) => Float64Array.from({ length }, (_, t) => valueAt(t));

  it("is found under noise, a trend and gaps", () => {
    expect(periodOf([daily(2000, { noise: 1 })])).toBe(24);
    expect(periodOf([series(144, (t) => t / 5 + Math.sin((Math.PI * t) / 6))])).toBe(12);
    expect(periodOf([series(200, (t) => (t % 11 === 0 ? NaN : t % 7 > 4 ? 0 : 1))])).toBe(7);
    expect(periodOf([series(60, (t) => t % 2)])).toBe(2);
  });

  it("is 1 for noise, a constant and most random walks", () => {
    const random = randomStream(1, "period");
    const periods = (draw) => Array.from({ length: 20 }, () => periodOf([draw()]));
    const walk = (at = 0) => series(1000, () => (at += random.normal()));
    expect(periods(() => series(1000, random.normal))).toEqual(new Array(20).fill(1));
    expect(periods(walk).filter((period) => period > 1).length).toBeLessThanOrEqual(2);
    expect(periodOf([new Float64Array(100)])).toBe(1);
  });

  it("lets the seasonal model repeat a clean cycle exactly, beyond one season", async () => {
    const { report, hints } = await forecast([daily(1000, { noise: 0 })], { model: "seasonal", horizon: 60 });
    expect([report.period, hints.period.auto]).toEqual([24, 24]);
    expect(report.mse).toBeNear(0);
  });
});

describe("future times", () => {
  const after = (dates, count) =>
    Array.from(futureTimes(Float64Array.from(dates, Date.parse), "date", count), (time) =>
      new Date(time).toISOString().slice(0, 10),
    );

  it("follow the calendar for months, month ends and years", () => {
    expect(after(["2023-10-01", "2023-11-01", "2023-12-01"], 3)).toEqual([
      "2024-01-01",
      "2024-02-01",
      "2024-03-01",
    ]);
    expect(after(["2023-11-30", "2023-12-31", "2024-01-31"], 2)).toEqual(["2024-02-29", "2024-03-31"]);
    expect(after(["2022-01-01", "2023-01-01", "2024-01-01"], 1)).toEqual(["2025-01-01"]);
  });

  it("skip weekends where the data does", () => {
    const weekdays = [1, 2, 3, 4, 5, 8, 9, 10, 11, 12].map(
      (day) => `2024-01-${String(day).padStart(2, "0")}`,
    );
    expect(after(weekdays, 2)).toEqual(["2024-01-15", "2024-01-16"]);
  });

  it("take the usual step of uneven numbers", () => {
    expect(futureTimes(Float64Array.of(0, 2, 4, 10, 12), "number", 2)).toBeNear([14, 16]);
  });
});
