import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import open from "open";
import sirv from "sirv";
import { InputError } from "../work/errors.ts";
import { parseArguments, takeWholeNumber } from "./arguments.ts";

const APP = "../../dist/app/";
const LOOPBACK = "127.0.0.1";
/** Browser storage belongs to an address, so the usual port is fixed: notebooks are there next time. */
const USUAL_PORT = 4280;
const PORTS_TRIED = 20;

/** `echoscope [--port N] [--no-open]`: serves the built app until stopped, and returns what to print. */
export async function serveCommand(given: string[]): Promise<string> {
  const { words, flags } = parseArguments(given, (name) => name === "no-open");
  const port = takeWholeNumber(flags, "port", 0, 65535);
  const unknown = words[0] ?? flags.filter(([name]) => name !== "no-open").map(([name]) => `--${name}`)[0];
  if (unknown) throw new InputError(`"${unknown}" has no meaning here. --help lists the commands and flags.`);

  const folder = fileURLToPath(new URL(APP, import.meta.url));
  if (!existsSync(folder)) throw new Error("The app is not built. Run: npm run build");
  // sirv lists the folder once and answers from that list, so no path in a request reaches the disk.
  const server = createServer(sirv(folder, { etag: true, setHeaders }));
  await listen(
    server,
    port === undefined ? Array.from({ length: PORTS_TRIED }, (_, i) => USUAL_PORT + i) : [port],
  );

  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  // With no browser to open, the printed address is enough.
  if (flags.length === 0)
    open(address).then(
      (child) => child.on("error", () => {}),
      () => {},
    );
  return `Echoscope is at ${address}`;
}

/** Assets are named by their content. The rest must be asked for afresh, or an upgrade would not show. */
function setHeaders(response: ServerResponse, path: string): void {
  response.setHeader(
    "Cache-Control",
    path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
  );
  response.setHeader("X-Content-Type-Options", "nosniff");
}

async function listen(server: Server, [port, ...others]: number[]): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    if (others.length > 0) return listen(server, others);
    const inUse = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    throw new InputError(
      `Port ${port} ${inUse ? "is in use" : "cannot be opened"}. Choose another with --port.`,
    );
  }
}
