import { InputError } from "../work/errors.ts";
import { type Job, stage } from "../work/stage.ts";
import { counted } from "../work/words.ts";
import { type Dataset, isRecording, seriesCount } from "./dataset.ts";
import { labelsOf } from "./labels.ts";
import { requireBytes, requireValues } from "./limits.ts";
import { combine, type Part } from "./read/combine.ts";
import { readDocument } from "./read/formats.ts";
import type { Corrections, Doubt, Reader, Reading } from "./read/reading.ts";
import { applySentinels, sentinelDoubts } from "./read/sentinels.ts";
import { type Document, groupArrays, unpack } from "./read/unpack.ts";

export interface DataFile {
  /** Stands for the content in the cache's keys. */
  id: string;
  name: string;
  blob: Blob;
  /** It is the test part, whatever its name. */
  test?: boolean;
}

export interface Opened {
  dataset: Dataset;
  /** The first file's. Corrections apply to all alike. */
  reading: Reading;
  files: string[];
  doubts: Doubt[];
}

const DOUBTS_SHOWN = 12;
const PIECE_BYTES = 2 ** 20;

/** Reads files of any supported format into one data set. */
export const readFiles = stage(
  "data.read",
  async ({ files, corrections }: { files: DataFile[]; corrections: Corrections }, job): Promise<Opened> => {
    const documents = await documentsIn(files, job);
    const readers: Reader[] = [];
    const parts: Part[] = [];
    let values = 0;
    for (const [index, document] of documents.entries()) {
      job.report({ fraction: index / documents.length, label: `Reading ${document.name}` });
      await job.checkpoint();
      const reader: Reader = {
        file: document.name,
        format: "",
        guesses: {},
        notes: [],
        doubts: [],
        corrections,
        part: document.part,
      };
      const dataset = await naming(document.name, () => readDocument(document, reader));
      requireValues(
        (values += dataset.columns.length * dataset.columns[0].length),
        "Together the files hold",
        "Open fewer of them.",
      );
      readers.push(reader);
      parts.push({
        dataset: { ...dataset, name: document.name.replace(/^.*\/|\.\w+$/g, "") },
        isTest: document.part === "test",
      });
    }
    const doubts = readers.flatMap((reader) => reader.doubts);
    const orders = new Set(readers.map(({ guesses }) => guesses.dateOrder).filter(Boolean));
    if (orders.size > 1)
      doubts.unshift({
        message:
          "The files were read with different orders of day and month. Set the date order if they share one.",
      });
    const dataset = withSeriesLabels(combine(parts, doubts), documents);
    applySentinels(dataset, corrections.missing);
    doubts.unshift(...sentinelDoubts(dataset, corrections.missing));
    if (dataset.columns.every((column) => column.every(Number.isNaN)))
      throw new InputError(
        `${documents[0].name}: Every value is missing. Check what counts as missing, and each column's role.`,
      );

    const { file, format, guesses, sheets, notes, preview } = readers[0];
    const reading = { file, format, guesses, sheets, notes: [...new Set(notes)], preview };
    const more = doubts.splice(DOUBTS_SHOWN).length;
    if (more > 0)
      doubts.push({
        message: `There are ${counted(more, "more warning")}. Open one file alone to see its own.`,
      });
    return { dataset, reading, files: documents.map(({ name }) => name), doubts };
  },
);

async function documentsIn(files: DataFile[], job: Job): Promise<(Document & Pick<Reader, "part">)[]> {
  const size = files.reduce((sum, { blob }) => sum + blob.size, 0);
  requireBytes(size, files.length > 1 ? "Together the files hold" : `${files[0].name} holds`);
  const tally = { bytes: 0 };
  const hasTest = files.some((file) => file.test);
  const halves: Document[][] = [[], []];
  for (const { name, blob, test } of files) {
    await job.checkpoint();
    const bytes = await bytesOf(blob);
    halves[Number(!!test)].push(...(await naming(name, () => unpack(name, bytes, tally))));
  }
  return halves
    .flatMap((half, isTest) =>
      groupArrays(half, half[0]?.name ?? "").map((document) => {
        const named = /(?:^|[^a-z])(train|test)(?:ing)?(?![a-z])(?! ?_?\d)/i
          .exec(document.name)?.[1]
          .toLowerCase() as Reader["part"];
        return { ...document, part: hasTest ? (isTest ? "test" : "train") : named };
      }),
    )
    .sort((a, b) => Number(a.part === "test") - Number(b.part === "test"));
}

/** Piece by piece, since Node makes two copies of whatever is asked for at once. */
async function bytesOf(blob: Blob): Promise<Uint8Array> {
  const bytes = new Uint8Array(blob.size);
  for (let at = 0; at < blob.size; at += PIECE_BYTES)
    bytes.set(new Uint8Array(await blob.slice(at, at + PIECE_BYTES).arrayBuffer()), at);
  return bytes;
}

async function naming<Result>(file: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${file}: ${error.message}`) : error;
  }
}

/** A label that never changes within a series belongs to the series. Failing that, a file's folder is its class. */
function withSeriesLabels(dataset: Dataset, documents: Document[]): Dataset {
  if (isRecording(dataset) || dataset.labels) return dataset;
  const { offsets, rowLabels = [] } = dataset;
  const firsts = offsets.subarray(0, -1);
  const steady = rowLabels.find(({ values }) =>
    firsts.every((start, i) =>
      values.subarray(start, offsets[i + 1]).every((value) => value === values[start]),
    ),
  );
  if (steady) {
    const rest = rowLabels.filter((labels) => labels !== steady);
    return {
      ...dataset,
      labels: { ...steady, values: firsts.map((row) => steady.values[row]) },
      rowLabels: rest.length > 0 ? rest : undefined,
    };
  }
  if (documents.length !== seriesCount(dataset)) return dataset;
  const labels = labelsOf("folder", documents.length, (i) => documents[i].name.split("/").at(-2));
  const isClasses =
    labels.classes.length > 1 &&
    labels.classes.length < documents.length &&
    !labels.classes.some((name) => /^(train|test)$/i.test(name));
  return isClasses ? { ...dataset, labels } : dataset;
}
