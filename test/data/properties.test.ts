import fc from "fast-check";
import { gzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readFiles } from "../../src/data/read.ts";
import { NO_CORRECTIONS } from "../../src/data/read/reading.ts";
import { plainNumberIn } from "../../src/data/spelling/numbers.ts";
import { unwatched } from "../../src/work/stage.ts";
import { fixture } from "./open.ts";

const runs = (numRuns) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: numRuns * Number(process.env.MORE ?? 1),
});
const read = (bytes, name) =>
  readFiles.compute(
    { files: [{ id: name, name, blob: new Blob([bytes]) }], corrections: NO_CORRECTIONS },
    unwatched,
  );

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const partsOf = (write) => (time) => write(...new Date(time).toISOString().split(/\D/));
/** The heading of the time, and how one is written. A | stands for the separator. */
const TIMES = [
  ["date", (time) => new Date(time).toISOString()],
  ["date", partsOf((y, m, d, h, min) => `${y}-${m}-${d} ${h}:${min}`)],
  ["Zeit", partsOf((y, m, d, h, min) => `${d}.${m}.${y} ${h}:${min}`)],
  ["when", partsOf((y, m, d, h, min) => `${+m}/${+d}/${y} ${h % 12 || 12}:${min} ${h < 12 ? "AM" : "PM"}`)],
  ["date", partsOf((y, m, d, h, min) => `${MONTHS[m - 1]} ${+d}, ${y} ${h}:${min}`)],
  ["Date|Time", partsOf((y, m, d, h, min) => `${d}/${m}/${y}|${h}:${min}:00`)],
  ["year|month|day|hour", partsOf((y, m, d, h) => `${y}|${+m}|${+d}|${+h}`)],
  ["date", partsOf((y, m, d, h, min) => y + m + d + h + min)],
  ["timestamp", (time) => String(time / 1000)],
  ["time", String],
];
const grouped = (value) => value.toLocaleString("en-US", { minimumFractionDigits: 2 });
const NUMBERS = [
  String,
  (value) => value.toExponential(8),
  (value) => value.toFixed(2).replace(".", ","),
  grouped,
  (value) => grouped(value).replace(/[.,]/g, (mark) => (mark === "." ? "," : ".")),
  (value) => `${grouped(value).replaceAll(",", "\u00a0").replace(".", ",")} €`,
  (value) => (value < 0 ? `($${grouped(-value)})` : `$${grouped(value)}`),
  (value) => `${value}%`,
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
  (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
];
const WRAPPERS = [(bytes) => bytes, gzipSync, (bytes) => zipSync({ "in/table.csv": bytes })];

const value = fc.integer({ min: -5e8, max: 5e8 }).map((cents) => cents / 100);
const tables = fc
  .record({
    names: fc.shuffledSubarray(["level", "Température", "flow, net", 'pipe 5"', "a;b", "CO2 (ppm)"], {
      minLength: 1,
    }),
    rows: fc.integer({ min: 3, max: 25 }),
    // From the 13th on, a date's order is plain to see.
    start: fc.tuple(
      fc.integer({ min: 1981, max: 2060 }),
      fc.nat(11),
      fc.integer({ min: 13, max: 28 }),
      fc.nat(23),
    ),
    hours: fc.constantFrom(1, 6, 24),
  })
  .chain(({ names, rows, start, hours }) =>
    fc.record({
      names: fc.constant(names),
      times: fc.constant(Array.from({ length: rows }, (_, row) => Date.UTC(...start) + 3.6e6 * hours * row)),
      columns: fc.tuple(
        ...names.map(() =>
          fc
            .array(fc.option(value, { nil: NaN, freq: 8 }), { minLength: rows, maxLength: rows })
            .filter((column) => column.filter(Number.isNaN).length < rows / 2),
        ),
      ),
    }),
  );
const spellings = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  time: fc.constantFrom(...TIMES),
  number: fc.constantFrom(...NUMBERS),
  missing: fc.constantFrom("", "NA", "NaN", "null", "#N/A", "?", "-"),
  encode: fc.constantFrom(...ENCODINGS),
  wrap: fc.constantFrom(...WRAPPERS),
  lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
  above: fc.constantFrom([], ["Readings of hall 2", ""], ["# exported 2024-01-05", "# by: logger"]),
  quoteAll: fc.boolean(),
  index: fc.boolean(),
  newestFirst: fc.boolean(),
  emptyColumn: fc.boolean(),
  lastLineEnds: fc.boolean(),
});

function write({ names, times, columns }, spelling) {
  const { separator, time, number, missing, quoteAll, index, emptyColumn } = spelling;
  const quote = (cell) =>
    quoteAll || cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
  const line = (first, when, cells) =>
    [...(index ? [first] : []), ...when.split("|"), ...cells, ...(emptyColumn ? [""] : [])]
      .map(quote)
      .join(separator);
  const rows = times.map((moment, row) =>
    line(
      String(row),
      time[1](moment),
      columns.map((column) => (Number.isNaN(column[row]) ? missing : number(column[row]))),
    ),
  );
  if (spelling.newestFirst) rows.reverse();
  const all = [...spelling.above, line("", time[0], names), ...rows, ...(spelling.lastLineEnds ? [""] : [])];
  return all.join(spelling.lineEnd);
}

test("a table reads back equal in any spelling", () =>
  fc.assert(
    fc.asyncProperty(tables, spellings, async (table, spelling) => {
      const text = write(table, spelling);
      const { dataset } = await read(spelling.wrap(spelling.encode(text)), "table.csv");
      const { channels: names, columns, times } = dataset;
      expect(
        { names, times: times && [...times.values], columns: columns.map((column) => [...column]) },
        text,
      ).toEqual({ ...table });
    }),
    runs(400),
  ));

test("numbers read straight from the text are those that Number gives", () =>
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,12}(\.\d{0,12})?$/), (text) => {
      const found = plainNumberIn(text, 0, text.length, "point");
      if (text.length <= 15 || !Number.isNaN(found)) expect(found).toBe(Number(text));
    }),
    runs(2000),
  ));

const csv = Buffer.from(
  `date,a,note\n${[1, 2, 3, 4].map((day) => `2024-01-0${day},${day}.5,"x, y"\n`).join("")}`,
);
const BINARY = {
  ...Object.fromEntries(
    [
      "channels-first.npy",
      "split.npz",
      "split.mat",
      "struct.mat",
      "snappy.parquet",
      "lists.parquet",
      "sheets.xlsx",
    ].map((name) => [name, fixture(name)]),
  ),
  "table.csv.gz": Buffer.from(gzipSync(csv, { mtime: 0 })),
};
const TEXT = {
  "table.csv": csv,
  "a.json": Buffer.from('{"rows":[{"t":0,"v":[1,2]},{"t":1,"v":[3,4]}],"X":[[[1,2],[3,4]]]}'),
  "a.ts": Buffer.from("@timeStamps true\n@classLabel true u v\n@data\n(0,1),(1,2):u\n(0,3),(1,?):v\n"),
  "a.tsf": Buffer.from(
    "@attribute n string\n@attribute s date\n@frequency daily\n@data\nT:2020-01-01 00-00-00:1,2\n",
  ),
  "a.arff": Buffer.from(
    "@relation r\n@attribute x relational\n@attribute a1 real\n@attribute a2 real\n@end x\n@attribute c {u}\n@data\n'1,2\\n3,4',u\n",
  ),
};

/** What the user is told: an error of ours that names the file, or else a data set that holds together. */
async function outcomeOf(bytes, name) {
  try {
    const { dataset } = await read(bytes, name);
    for (const column of dataset.columns) expect(column.length).toBe(dataset.offsets.at(-1));
    expect(dataset.columns.some((column) => column.includes(Infinity) || column.includes(-Infinity))).toBe(
      false,
    );
    expect(dataset.times?.values.includes(NaN)).toBeFalsy();
    return dataset;
  } catch (error) {
    if (error.name !== "InputError") throw error;
    expect(error.message).toMatch(new RegExp(`^${name.replace(".gz", "")}.*: .*\\.$`, "s"));
    return undefined;
  }
}

function variableEnds(bytes, end = 128) {
  return end < bytes.length ? [end, ...variableEnds(bytes, end + 8 + bytes.readUInt32LE(end + 4))] : [];
}

test.each(Object.entries(BINARY))("%s, cut short, is refused", (name, bytes) =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 8, max: bytes.length - 1 }), async (length) => {
      // Cut between two variables, a MAT-file is a whole one.
      fc.pre(!name.endsWith(".mat") || !variableEnds(bytes).includes(length));
      expect(await outcomeOf(bytes.subarray(0, length), name)).toBeUndefined();
    }),
    runs(25),
  ),
);

test.each(Object.entries({ ...BINARY, ...TEXT }))(
  "%s, damaged, is read or refused and never crashes",
  (name, bytes) => {
    const place = fc.noBias(fc.nat(bytes.length - 1));
    const byte = fc.oneof(
      fc.nat(255),
      place.map((at) => bytes[at]),
    );
    return fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(place, byte), { maxLength: 4 }),
        fc.option(place, { freq: 2 }),
        async (changes, end) => {
          const damaged = Buffer.from(bytes);
          for (const [at, changed] of changes) damaged[at] = changed;
          await outcomeOf(damaged.subarray(0, end ?? undefined), name);
        },
      ),
      runs(60),
    );
  },
);
