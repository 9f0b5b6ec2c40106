import type { Notebook } from "../notebook/document.ts";
import { InputError } from "../work/errors.ts";
import { fromBase64, toBase64 } from "./base64.ts";
import { documentOf, filesOf, mapFiles, notebookFrom } from "./document.ts";

/** Browsers keep a fragment to themselves, so no server sees the notebook. */
const PREFIX = "#notebook=";
const LIMIT_BYTES = 2 ** 20;

/** A link to the app at `address` that holds the cells and their settings. Of a file it holds only the name. */
export async function linkTo(notebook: Notebook, address: string): Promise<string> {
  // An id may be a hash of the content, and is of no use to someone who lacks the file.
  const ids = filesOf(notebook).map((file) => file.id);
  const unnamed = mapFiles(notebook, (file) => ({ ...file, id: `linked-${ids.indexOf(file.id) + 1}` }));
  const json = new Blob([JSON.stringify(documentOf(unnamed))]);
  if (json.size > LIMIT_BYTES)
    throw new InputError("This notebook is too long for a link. Share it as a file.");
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  return address.replace(/[?#].*/s, "") + PREFIX + toBase64(new Uint8Array(packed));
}

export function isNotebookLink(link: string): boolean {
  return link.includes(PREFIX);
}

export async function readLink(link: string): Promise<Notebook> {
  let document: unknown;
  try {
    const packed = new Blob([fromBase64(link.slice(link.indexOf(PREFIX) + PREFIX.length))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    document = await new Response(unpacked.pipeThrough(atMost(LIMIT_BYTES))).json();
  } catch {
    throw new InputError(
      "This link is damaged or was cut short. Ask for it again, or for the notebook's file.",
    );
  }
  return notebookFrom(document, "This link");
}

function atMost(limit: number): TransformStream<Uint8Array, Uint8Array> {
  let bytes = 0;
  return new TransformStream({
    transform(chunk, controller) {
      if ((bytes += chunk.length) > limit) throw new RangeError("The stream is too long.");
      controller.enqueue(chunk);
    },
  });
}
