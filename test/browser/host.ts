import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base } from "./support.ts";

const APP = fileURLToPath(new URL("../../dist/app/", import.meta.url));
const SUB_PATH = "/class/echoscope/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/**
 * The plainest of static hosts: the built app under a sub-path, with no header but the common types.
 * `alter(pattern, change)` rewrites the files that match, or with no `change` loses them; it returns its undo.
 */
export async function startHost() {
  const alterations = new Set();
  const asked = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://host");
    asked.push(pathname);
    const path = pathname.slice(SUB_PATH.length) || "index.html";
    let content =
      pathname.startsWith(SUB_PATH) && existsSync(APP + path) ? readFileSync(APP + path) : undefined;
    for (const { pattern, change } of alterations)
      if (pattern.test(path)) content = change?.(String(content));
    response.writeHead(content ? 200 : 404, {
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
    });
    response.end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    address: `http://127.0.0.1:${server.address().port}${SUB_PATH}`,
    asked,
    alter(pattern, change?) {
      const alteration = { pattern, change };
      alterations.add(alteration);
      return () => alterations.delete(alteration);
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const host = await startHost();
    await use(host);
    host.stop();
  },
});
