import { InputError } from "../work/errors.ts";
import { requireBytes } from "./limits.ts";

/** The file at an http(s) address. It stops at the limit, whatever size the server states. */
export async function download(address: string, signal?: AbortSignal): Promise<File> {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
    throw new InputError(`${address} is no web address. Give one that starts with https://.`);
  const { host, pathname } = new URL(address);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  try {
    const response = await fetch(address, { signal, credentials: "omit", referrerPolicy: "no-referrer" });
    if (!response.ok)
      throw new InputError(`${host} answered ${response.status} for ${pathname}. Check the address.`);
    let size = 0;
    const write = (chunk: Uint8Array<ArrayBuffer>): void => {
      requireBytes(
        Math.max((size += chunk.length), Number(response.headers.get("content-length"))),
        `${pathname} holds`,
      );
      chunks.push(chunk);
    };
    await response.body?.pipeTo(new WritableStream({ write }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${host} could not be reached, or does not let other sites read its files. Download the file, and open that.`,
    );
  }
  const name = new URLSearchParams(
    `name=${pathname.split("/").at(-1)!.replace(/[+&]/g, encodeURIComponent)}`,
  ).get("name");
  return new File(chunks, name || host);
}
