import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { download } from "../data/download.ts";
import { requireBytes } from "../data/limits.ts";
import type { SourceFile } from "../notebook/document.ts";
import { InputError, messageOf } from "../work/errors.ts";
import { hashOf } from "../work/hash.ts";

const CAUSES: Record<string, string> = { ENOENT: "there is no such file", EACCES: "permission is denied" };

/** A file on disk, a pipe, or an http(s) address. */
export async function openFile(path: string, { isData = true } = {}): Promise<SourceFile & { blob: Blob }> {
  try {
    if (/^https?:\/\//.test(path)) {
      const blob = await download(path);
      return { id: hashOf(path), name: blob.name, blob };
    }
    const details = await stat(path);
    if (details.isDirectory()) throw new Error("it is a folder. Name the files in it");
    if (isData) requireBytes(details.size, `${path} holds`);
    const blob = await copyOf(path);
    return { id: hashOf([resolve(path), details.mtimeMs, blob.size]), name: basename(path), blob };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new InputError(`Cannot open ${path}: ${cause}.`);
  }
}

/** A Blob that is backed by a file cannot cross to a worker thread. Built in pieces, the copy is held only once. */
async function copyOf(path: string): Promise<Blob> {
  const pieces: Blob[] = [];
  for await (const piece of createReadStream(path)) pieces.push(new Blob([piece]));
  return new Blob(pieces);
}
