import { openAsBlob, readFileSync } from "node:fs";
import Papa from "papaparse";
import { readFiles } from "../../src/data/read.ts";
import { NO_CORRECTIONS } from "../../src/data/read/reading.ts";
import { unwatched } from "../../src/work/stage.ts";

// Reads one file from disk, and prints the time, how far the process grew, and the sum of the last column.

const READERS = {
  async ours(path) {
    const files = [{ id: path, name: "table.csv", blob: await openAsBlob(path) }];
    const { dataset } = await readFiles.compute({ files, corrections: NO_CORRECTIONS }, unwatched);
    return () => dataset.columns.at(-1);
  },
  papa(path) {
    const { data } = Papa.parse(readFileSync(path, "utf8"), { dynamicTyping: true, skipEmptyLines: true });
    return () => data.slice(1).map((row) => row.at(-1));
  },
};

const [reader, path] = process.argv.slice(2);
const [before, start] = [process.memoryUsage.rss(), performance.now()];
const lastColumn = await READERS[reader](path);
const seconds = (performance.now() - start) / 1000;
const bytes = 1024 * process.resourceUsage().maxRSS - before;
console.log(JSON.stringify({ seconds, bytes, sum: lastColumn().reduce((sum, value) => sum + value, 0) }));
