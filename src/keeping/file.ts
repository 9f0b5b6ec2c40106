import {
  BlobReader,
  BlobWriter,
  type FileEntry,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { Notebook, SourceFile } from "../notebook/document.ts";
import { InputError, MEMORY_LIMIT } from "../work/errors.ts";
import type { Models } from "../work/shelf.ts";
import { formatCount } from "../work/words.ts";
import { documentOf, filesOf, notebookFrom, withBlobs } from "./document.ts";
import { modelsFromJson, modelsToJson } from "./models.ts";

// A notebook file is a zip archive, so the data can be got out of it with no Echoscope at hand. It is read
// with zip.js because that streams, and verifies each part's checksum and size, which fflate does not.

/** All that a notebook file holds. */
export interface Bundle {
  notebook: Notebook;
  models: Models;
}

const DOCUMENT = "notebook.json";
const MODELS = "models.json";
const LIMITS: Record<string, number> = { [DOCUMENT]: 16 * 2 ** 20, [MODELS]: 400 * 2 ** 20 };
const MOST_PARTS = 65_000;
const OPTIONS = { useWebWorkers: false, checkCrc32: true };

export async function writeNotebookFile({ notebook, models }: Bundle): Promise<Blob> {
  const parts = new Map([[DOCUMENT, new Blob([JSON.stringify(documentOf(notebook), null, 2)])]]);
  if (Object.keys(models).length > 0) parts.set(MODELS, new Blob([modelsToJson(models)]));
  filesOf(notebook).forEach((file, index) => file.blob && parts.set(pathOf(file, index), file.blob));
  // What could not be opened is not written.
  checkSizes([...parts].map(([name, blob]) => [name, blob.size]));
  const writer = new ZipWriter(new BlobWriter("application/octet-stream"), OPTIONS);
  for (const [name, blob] of parts) await writer.add(name, new BlobReader(blob));
  return writer.close();
}

/** Throws an InputError unless the whole file is sound. */
export async function readNotebookFile(file: Blob): Promise<Bundle> {
  const parts = await listParts(file);
  const documentPart = parts.get(DOCUMENT);
  if (!documentPart) throw new InputError("This file is not an Echoscope notebook.");
  checkSizes([...parts].map(([name, part]) => [name, part.uncompressedSize]));

  const notebook = notebookFrom(
    await unpack(documentPart, async (blob) => JSON.parse(await blob.text())),
    "This file",
  );
  const modelsPart = parts.get(MODELS);
  const models = modelsPart
    ? await unpack(modelsPart, async (blob) => modelsFromJson(await blob.text()))
    : {};
  // A file may have no part: a notebook that came by link can be saved before its file is supplied.
  const files = filesOf(notebook);
  const blobs = new Map<string, Blob>();
  for (const [name, part] of parts) {
    if (part === documentPart || part === modelsPart) continue;
    const file = files[Number(/^data\/(\d+)\//.exec(name)?.[1]) - 1];
    if (!file || blobs.has(file.id)) throw new InputError(`This file is damaged: no cell reads its ${name}.`);
    blobs.set(file.id, await unpack(part, (blob) => blob));
  }
  return { notebook: withBlobs(notebook, blobs), models };
}

/** The true name is in the document. This one is safe to unzip on any system. */
function pathOf({ name }: SourceFile, index: number): string {
  return `data/${index + 1}/${name.slice(-100).replace(/^\.|[^\p{L}\p{N}._-]/gu, "_") || "_"}`;
}

async function listParts(file: Blob): Promise<Map<string, FileEntry>> {
  const parts = new Map<string, FileEntry>();
  try {
    for await (const entry of new ZipReader(new BlobReader(file), OPTIONS).getEntriesGenerator()) {
      if (!entry.directory) parts.set(entry.filename, entry);
      if (parts.size > MOST_PARTS) break;
    }
  } catch {
    if ((await file.slice(0, 2).text()) !== "PK") return new Map();
    throw new InputError("This file is damaged or was cut short. Get another copy of it.");
  }
  return parts;
}

/** Sizes are as the archive declares them. Unpacking stops at the first byte beyond. */
function checkSizes(sizes: [name: string, bytes: number][]): void {
  const check = (what: string, bytes: number, limit = Infinity): void => {
    if (bytes <= limit) return;
    const megabytes = (size: number): string => `${formatCount(Math.ceil(size / 2 ** 20))} MB`;
    throw new InputError(
      `Too large for a notebook file: ${what} takes ${megabytes(bytes)} and the limit is ${megabytes(limit)}.`,
    );
  };
  if (sizes.length > MOST_PARTS)
    throw new InputError(`A notebook file can hold ${formatCount(MOST_PARTS)} files at most.`);
  for (const [name, bytes] of sizes) check(name, bytes, LIMITS[name]);
  check(
    "its content",
    sizes.reduce((sum, [, bytes]) => sum + bytes, 0),
    MEMORY_LIMIT,
  );
}

async function unpack<Content>(
  part: FileEntry,
  read: (blob: Blob) => Content | Promise<Content>,
): Promise<Content> {
  try {
    return await read(await part.getData(new BlobWriter()));
  } catch {
    throw new InputError(
      `This file is damaged: its ${part.filename} cannot be read. Get another copy of it.`,
    );
  }
}
