import { InputError } from "../../work/errors.ts";
import type { Dataset } from "../dataset.ts";
import { readArff } from "../formats/arff.ts";
import { readArrays } from "../formats/arrays.ts";
import { readJson } from "../formats/json.ts";
import { matVariables } from "../formats/mat.ts";
import { readMonash } from "../formats/monash.ts";
import { npyVariable } from "../formats/npy.ts";
import { textGrid } from "../formats/separator.ts";
import { readSktime } from "../formats/sktime.ts";
import { readTable } from "../table/table.ts";
import { decodeText } from "./decode.ts";
import type { Reader } from "./reading.ts";
import { type Document, startsWith, unlessDamaged } from "./unpack.ts";

interface Format<Content> {
  name: string;
  /** Formats are known by what they hold, since names are often wrong. */
  holds(content: Content, name: string): boolean;
  read(content: Content, reader: Reader): Dataset | Promise<Dataset>;
}

const BINARY_FORMATS: Format<Document>[] = [
  {
    name: "Excel",
    holds: ({ members }) => !!members?.has("xl/workbook.xml"),
    read: async ({ members }, reader) => (await import("../formats/xlsx.ts")).readWorkbook(members!, reader),
  },
  {
    name: "NumPy",
    holds: ({ members }) => !!members,
    read: ({ members }, reader) =>
      readArrays(
        [...members!].map(([name, bytes]) => npyVariable(name, bytes)),
        reader,
      ),
  },
  {
    name: "MATLAB",
    holds: ({ bytes }) => startsWith(bytes, "MATLAB 5"),
    read: async ({ bytes }, reader) => readArrays(await matVariables(bytes), reader),
  },
  {
    name: "Parquet",
    holds: ({ bytes }) => startsWith(bytes, "PAR1"),
    read: async ({ bytes }, reader) =>
      readTable(await (await import("../formats/parquet.ts")).parquetGrid(bytes), reader),
  },
];

const TEXT_FORMATS: Format<string>[] = [
  {
    name: "Monash .tsf",
    holds: (head, name) =>
      /^@attribute/im.test(head) &&
      (/^@(frequency|horizon|equallength)/im.test(head) || /\.tsf$/i.test(name)),
    read: readMonash,
  },
  { name: "ARFF", holds: (head) => /^[ \t]*@(relation|attribute)\s/im.test(head), read: readArff },
  {
    name: "sktime .ts",
    holds: (head) => /^[ \t]*@(problemname|classlabel|univariate|data)\b/im.test(head),
    read: readSktime,
  },
  {
    name: "JSON",
    holds: (head, name) => /^\s*(\{|\[\s*[-\d[\]{"nN])/.test(head) || /\.(nd)?jsonl?$/i.test(name),
    read: readJson,
  },
  { name: "Text", holds: () => true, read: (text, reader) => readTable(textGrid(text, reader), reader) },
];

/** How files that people drop by mistake begin, and what to do instead. */
const REFUSALS: [starts: string[], message: string][] = [
  [
    ["\x89PNG", "\xff\xd8\xff", "GIF8", "II*\0"],
    "It is a picture, not data. Open the numbers behind it, as CSV or Excel.",
  ],
  [["%PDF"], "It is a PDF. Copy its table into a spreadsheet, and paste the cells here."],
  [["RIFF", "ID3", "OggS"], "It is sound, video or a picture. Save its samples as CSV or .npy."],
  [
    ["\xd0\xcf\x11\xe0"],
    "It is an old or password-protected Office file. Save it as .xlsx or CSV, with no password.",
  ],
  [["MATLAB 7.3"], "It is in MATLAB's 7.3 format. Save it again with the option -v7."],
  [["\x89HDF", "CDF\x01", "CDF\x02"], "It is HDF5 or NetCDF. Save the arrays as .npz or CSV."],
  [
    ["\x80\x02", "\x80\x03", "\x80\x04", "\x80\x05"],
    "It is a Python pickle. Save it as Parquet, .npz or CSV.",
  ],
  [["ARROW1", "SQLite format"], "It is an Arrow or SQLite file. Save the table as Parquet or CSV."],
  [
    ["BZh91AY", "\xfd7zXZ", "7z\xbc\xaf", "Rar!", "\x28\xb5\x2f\xfd"],
    "Only gzip and zip archives can be opened. Unpack it first.",
  ],
];
const HEAD_LENGTH = 100_000;

export async function readDocument(document: Document, reader: Reader): Promise<Dataset> {
  const { bytes, name } = document;
  const binary = BINARY_FORMATS.find((format) => format.holds(document, name));
  if (binary) {
    reader.format = binary.name;
    return unlessDamaged(`${binary.name} file`, () => binary.read(document, reader));
  }
  const refusal = REFUSALS.find(([starts]) => starts.some((start) => startsWith(bytes, start)));
  if (refusal) throw new InputError(refusal[1]);
  if (startsWith(bytes.subarray(257), "ustar")) throw new InputError("It is a tar archive. Unpack it first.");

  const text = await decodeText(bytes, reader);
  release(bytes);
  const head = text.slice(0, HEAD_LENGTH);
  if (!/\S/.test(text)) throw new InputError("It is empty. Export it again, or open another file.");
  if (/^\s*<(!doctype|html|\?xml|svg)/i.test(head))
    throw new InputError(
      "It is a web page or XML, not a table. If it came from a link, use the link to the raw file.",
    );
  const format = TEXT_FORMATS.find((candidate) => candidate.holds(head, name))!;
  reader.format = format.name;
  return format.read(text, reader);
}

/** The bytes are as large as their text, and are still within reach while it is read. Transferring empties them. */
function release({ buffer, length }: Uint8Array): void {
  if (length === buffer.byteLength) structuredClone(buffer, { transfer: [buffer as ArrayBuffer] });
}
