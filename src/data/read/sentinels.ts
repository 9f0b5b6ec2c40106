import { extent } from "../../math/statistics.ts";
import { counted } from "../../work/words.ts";
import type { Dataset } from "../dataset.ts";
import { plainNumber } from "../spelling/numbers.ts";
import { type Doubt, quotedList } from "./reading.ts";

/** Runs of nines, the ends of 16- and 32-bit integers, and the fill values of climate files and sensors. */
const SUSPECT =
  /^(-9{2,}(\.9+)?|-9\.9+|9{3,}(\.9+)?|99\.9+|-200|-(888+|777+)|-3276[78]|32767|65535|-?214748364[78]|-?(1|9\.9+\d*|3\.40\d*)e\+3\d)$/;
const SINGLE_PRECISION = 2 ** -23;

/** Turns the declared numbers into gaps, in place. A file of 32-bit floats holds −999.9 only roughly. */
export function applySentinels({ columns }: Dataset, missing: string[]): void {
  for (const sentinel of missing.map((text) => plainNumber(text.replace("−", "-"))).filter(Number.isFinite)) {
    const rounded = Math.fround(sentinel);
    for (const column of columns) {
      for (let row = 0; row < column.length; row++)
        if (column[row] === sentinel || column[row] === rounded) column[row] = NaN;
    }
  }
}

/** A customary code for "missing" that lies well outside the rest of some channel. */
export function sentinelDoubts({ columns, channels }: Dataset, missing: string[]): Doubt[] {
  const found = new Map<string, { count: number; names: string[]; standsOut: boolean }>();
  columns.forEach((column, channel) => {
    for (const end of new Set(extent(column))) {
      const short = Number(end.toPrecision(7));
      const text = String(
        (Number.isInteger(end) && Math.abs(end) < 1e15) ||
          Math.abs(short - end) > SINGLE_PRECISION * Math.abs(end)
          ? end
          : short,
      );
      if (!SUSPECT.test(text)) continue;
      const rest = column.filter((value) => value !== end);
      const [min, max] = extent(rest);
      const count = column.length - rest.length;
      const entry = found.get(text) ?? { count: 0, names: [], standsOut: false };
      found.set(text, {
        count: entry.count + count,
        names: [...entry.names, channels[channel]],
        standsOut: entry.standsOut || Math.max(min - end, end - max) > (count > 1 ? 0.25 : 2) * (max - min),
      });
    }
  });
  return [...found]
    .filter(([, { standsOut }]) => standsOut)
    .map(([text, { count, names }]) => ({
      message: `${text} occurs ${count === 1 ? "once" : counted(count, "time")} in ${quotedList(names.slice(0, 2))}${names.length > 2 ? ` and ${counted(names.length - 2, "more channel")}` : ""}, far from the other values. It may be a code for a missing value.`,
      fix: { label: `Treat ${text} as missing`, parameters: { missing: [...missing, text] } },
    }));
}
