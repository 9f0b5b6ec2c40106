import { InputError, messageOf } from "../../work/errors.ts";
import { counted } from "../../work/words.ts";
import { MAX_FILES, requireBytes } from "../limits.ts";

/** One thing to read: a plain file, or files that only mean something together (a workbook, NumPy arrays). */
export interface Document {
  name: string;
  bytes: Uint8Array;
  members?: Map<string, Uint8Array>;
}

/** The bytes unpacked so far, from all the files that are being opened. */
export interface Tally {
  bytes: number;
}

const DEEPEST = 3;
const CLUTTER =
  /(^|\/)(\.|__MACOSX\/|(readme|licen[cs]e|notice|citation)[^/]*$)|\.(md|pdf|html?|docx?|png|jpe?g|gif|svg|py|r|m|ipynb|names|db|ini)$/i;

export function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((letter, i) => bytes[i] === letter.charCodeAt(0));
}

/** Takes a file out of its gzip and zip wrappings. */
export async function unpack(name: string, bytes: Uint8Array, tally: Tally, depth = 0): Promise<Document[]> {
  const isGzip = startsWith(bytes, "\x1f\x8b");
  if (!isGzip && !startsWith(bytes, "PK\x03\x04") && !startsWith(bytes, "PK\x05\x06"))
    return [{ name, bytes }];
  if (depth === DEEPEST)
    throw new InputError(`It holds archives more than ${DEEPEST} deep. Unpack it first.`);
  if (isGzip) {
    const inner = await unlessDamaged("gzip file", () => inflate(bytes, "gzip", tally.bytes));
    tally.bytes += inner.length;
    return unpack(name.replace(/\.gz$/i, ""), inner, tally, depth + 1);
  }
  const members = await unlessDamaged("zip archive or workbook", () => unzip(bytes, tally));
  if (members.has("xl/workbook.xml")) return [{ name, bytes, members }];
  if (members.has("[Content_Types].xml") || members.has("mimetype"))
    throw new InputError("It is an office document, but no .xlsx workbook. Save its table as .xlsx or CSV.");
  const documents: Document[] = [];
  for (const [path, inner] of members)
    if (!CLUTTER.test(path)) documents.push(...(await unpack(path, inner, tally, depth + 1)));
  if (documents.length === 0) throw new InputError("The archive holds no data file. Open another.");
  return groupArrays(oneFormatEach(documents), name);
}

/** X_train.npy and y_train.npy are one data set, as they would be inside an .npz. */
export function groupArrays(documents: Document[], name: string): Document[] {
  const isArray = ({ bytes, members }: Document): boolean => !members && startsWith(bytes, "\x93NUMPY");
  const arrays = documents.filter(isArray);
  const belongTogether =
    /\.npz$/i.test(name) || arrays.some((array) => /(^|[/_])(y|labels?)([_.]|tr|te)/i.test(array.name));
  const grouped = (title: string, some: Document[]): Document => ({
    ...some[0],
    name: title,
    members: new Map(some.map((one) => [one.name, one.bytes])),
  });
  if (belongTogether && arrays.length > 0)
    return [grouped(name, arrays), ...documents.filter((one) => !isArray(one))];
  return documents.map((one) => (isArray(one) ? grouped(one.name, [one]) : one));
}

/** The time series archives pack each set several times over: as .ts, .arff and .txt, and channel by channel. */
function oneFormatEach(documents: Document[]): Document[] {
  const halves = documents.filter(
    ({ name }) => /_(train|test)\.\w+$/i.test(name) && !/Dimension\d+_/.test(name),
  );
  const best = [".ts", ".tsv", ".arff", ".txt"]
    .map((ending) => halves.filter(({ name }) => name.endsWith(ending)))
    .find((some) => some.length === 2);
  return best ?? documents;
}

/** Stops as soon as the limit is passed, whatever the stream claims to hold. `spent` bytes count against it. */
export async function inflate(
  bytes: Uint8Array,
  format: CompressionFormat,
  spent: number,
): Promise<Uint8Array> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>])
    .stream()
    .pipeThrough(new DecompressionStream(format));
  await stream.pipeTo(
    new WritableStream({
      write(chunk) {
        requireBytes((spent += chunk.length), "It unpacks to");
        chunks.push(chunk);
      },
    }),
  );
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

async function unzip(bytes: Uint8Array, tally: Tally): Promise<Map<string, Uint8Array>> {
  const { ZipReader, Uint8ArrayReader, Uint8ArrayWriter } =
    await import("@zip.js/zip.js/lib/zip-core-custom.js");
  const archive = new ZipReader(new Uint8ArrayReader(bytes), { useWebWorkers: false, checkCrc32: true });
  const entries = (await archive.getEntries()).filter((entry) => !entry.directory);
  if (entries.length > MAX_FILES)
    throw new InputError(
      `It holds more than the limit of ${counted(MAX_FILES, "file")}. Join them into one table.`,
    );
  if (entries.some((entry) => entry.encrypted))
    throw new InputError("It is protected by a password. Unpack it first.");
  // The library stops at an entry that grows past its stated size, so the stated sizes can be trusted.
  tally.bytes += entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  requireBytes(tally.bytes, "It unpacks to");
  const members = new Map<string, Uint8Array>();
  for (const entry of entries) members.set(entry.filename, await entry.getData(new Uint8ArrayWriter()));
  return members;
}

/** A binary reader that trips over its input throws whatever it throws. To the user it is one fault. */
export async function unlessDamaged<Result>(
  what: string,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = error instanceof TypeError || error instanceof RangeError ? "" : ` (${messageOf(error)})`;
    throw new InputError(`This ${what} is damaged or cut short${detail}. Fetch or save it again.`);
  }
}
