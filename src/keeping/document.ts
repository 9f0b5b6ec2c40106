import * as z from "zod/mini";
import { version as RELEASE } from "../../package.json";
import type { Cell, Notebook, SourceFile } from "../notebook/document.ts";
import { candidatesFor, makeCell } from "../notebook/graph.ts";
import { kindNamed } from "../notebook/kinds.ts";
import type { Values } from "../notebook/parameters.ts";
import { InputError, messageOf } from "../work/errors.ts";
import { type Migration, MIGRATIONS } from "./migrations.ts";

// A document is a notebook as JSON, without its data. It is the one form that files, links and browser
// storage hold, and docs/notebooks.md describes it. Objects are strict, so nothing is dropped unseen.

const FORMAT = "echoscope-notebook";

const header = z.looseObject({
  format: z.literal(FORMAT),
  version: z.int().check(z.positive()),
  release: z.optional(z.string()),
});

const savedFile = z.strictObject({ id: z.string(), name: z.string(), test: z.optional(z.boolean()) });

const savedCell = z.strictObject({
  // Ids are the keys of plain objects.
  id: z.string().check(z.refine((id) => /^[\w-]+$/.test(id) && !(id in Object.prototype))),
  kind: z.string(),
  title: z.string(),
  parameters: z.record(z.string(), z.unknown()),
  inputs: z.record(z.string(), z.string()),
  files: z.optional(z.array(savedFile)),
  collapsed: z.optional(z.boolean()),
  pinned: z.optional(z.array(z.string())),
} satisfies Record<keyof Cell, unknown>);

const content = { title: z.string(), cells: z.array(savedCell) } satisfies Record<keyof Notebook, unknown>;
const schema = z.strictObject({ ...header.shape, ...content });

export type Document = z.infer<typeof schema>;

export function documentOf({ title, cells }: Notebook): Document {
  const version = MIGRATIONS.length + 1;
  const bare = mapFiles({ title, cells }, ({ id, name, test }) => ({ id, name, test }));
  return { format: FORMAT, version, release: RELEASE, ...bare };
}

/**
 * Migrates and validates a document from anywhere. Its files come without their content.
 * `what` names the source in messages: "This file".
 */
export function notebookFrom(given: unknown, what: string, migrations: Migration[] = MIGRATIONS): Notebook {
  const { data } = header.safeParse(given);
  if (!data) throw new InputError(`${what} is not an Echoscope notebook.`);
  const tooNew = new InputError(
    `${what} comes from a newer version of Echoscope. Update Echoscope to open it.`,
  );
  if (data.version > migrations.length + 1) throw tooNew;
  try {
    const parsed = schema.safeParse(
      migrations.slice(data.version - 1).reduce<Record<string, unknown>>((older, step) => step(older), data),
    );
    if (!parsed.success) throw new Error(inWords(parsed.error.issues[0]));
    const cells: Cell[] = [];
    for (const saved of parsed.data.cells) cells.push(checkedCell(saved, cells));
    return { title: parsed.data.title, cells };
  } catch (error) {
    // A release may add kinds and settings without changing the format.
    if (isLater(data.release ?? RELEASE, RELEASE)) throw tooNew;
    throw new InputError(`${what} is damaged. ${messageOf(error)}`);
  }
}

/** Each distinct file in a notebook. */
export function filesOf({ cells }: Notebook): SourceFile[] {
  return [...new Map(cells.flatMap((cell) => cell.files ?? []).map((file) => [file.id, file])).values()];
}

export function mapFiles(notebook: Notebook, change: (file: SourceFile) => SourceFile): Notebook {
  const cells = notebook.cells.map((cell) =>
    cell.files ? { ...cell, files: cell.files.map(change) } : cell,
  );
  return { ...notebook, cells };
}

/** The content of a notebook's files, by id. */
export function blobsOf(notebook: Notebook): Map<string, Blob> {
  return new Map(filesOf(notebook).flatMap(({ id, blob }) => (blob ? [[id, blob]] : [])));
}

/** Gives files their content, by id. */
export function withBlobs(notebook: Notebook, blobs: Map<string, Blob>): Notebook {
  return mapFiles(notebook, (file) => (blobs.has(file.id) ? { ...file, blob: blobs.get(file.id) } : file));
}

function checkedCell({ id, kind, ...details }: Document["cells"][number], earlier: Cell[]): Cell {
  try {
    if (earlier.some((cell) => cell.id === id)) throw new Error(`Its id "${id}" is taken.`);
    const { inputs } = kindNamed(kind);
    for (const [name, source] of Object.entries(details.inputs)) {
      if (!Object.hasOwn(inputs, name)) throw new Error(`It has no input "${name}".`);
      if (!candidatesFor(earlier, earlier.length, inputs[name].kind).some((cell) => cell.id === source))
        throw new Error(`Its input "${name}" is not an earlier cell of the right kind.`);
    }
    const cell = makeCell(id, kind, { ...details, parameters: details.parameters as Values });
    const stray = cell.pinned?.find((name) => !Object.hasOwn(cell.parameters, name));
    if (stray !== undefined) throw new Error(`There is no setting "${stray}" to show while presenting.`);
    return cell;
  } catch (error) {
    throw new Error(`Cell ${earlier.length + 1}: ${messageOf(error)}`, { cause: error });
  }
}

function inWords(issue: z.core.$ZodIssue): string {
  if (issue.code === "unrecognized_keys")
    return `"${[...issue.path, issue.keys[0]].join(".")}" has no meaning.`;
  return `"${issue.path.join(".")}" is missing or malformed.`;
}

function isLater(release: string, than: string): boolean {
  return release.localeCompare(than, "en", { numeric: true }) > 0;
}
