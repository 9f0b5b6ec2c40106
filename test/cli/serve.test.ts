import { get } from "node:http";
import { afterAll, expect, test, vi } from "vitest";
import { serveCommand } from "../../src/cli/serve.ts";

const servers = vi.hoisted(() => []);
vi.mock("node:http", async (original) => {
  const http = await original();
  return { ...http, createServer: (...given) => servers[servers.push(http.createServer(...given)) - 1] };
});
afterAll(() => servers.forEach((server) => server.close()));

const printed = await serveCommand(["--no-open", "--port", "0"]);
const { address, port } = servers[0].address();

/** Unlike fetch, this sends the path just as it is written. */
const ask = (path) =>
  new Promise((resolve, reject) =>
    get({ host: address, port, path, agent: false }, (response) => resolve(response.resume())).on(
      "error",
      reject,
    ),
  );

test("binds to loopback, and prints its address", () => {
  expect(address).toBe("127.0.0.1");
  expect(printed).toContain(`http://127.0.0.1:${port}/`);
});

test("serves the page so that an upgrade shows at once", async () => {
  expect(await ask("/?lesson=any")).toMatchObject({
    statusCode: 200,
    headers: { "cache-control": "no-cache" },
  });
});

test.each([
  "/../../package.json",
  "/../node/cli.js",
  "/%2e%2e/node/cli.js",
  "/assets/..%2f..%2fnode%2fcli.js",
  "/..\\node\\cli.js",
  "/index.html%00",
  "/%",
  "/assets/",
])("serves nothing for %s, and lives on", async (path) => {
  expect((await ask(path)).statusCode).toBe(404);
  expect((await ask("/")).statusCode).toBe(200);
});

test("says so when the port is taken", async () => {
  await expect(serveCommand(["--no-open", "--port", String(port)])).rejects.toThrow(/is in use/);
});
