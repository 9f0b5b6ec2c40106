import { createServer } from "node:http";
import { gzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { download } from "../../src/data/download.ts";
import { MAX_BYTES, MAX_COLUMNS, MAX_VALUES } from "../../src/data/limits.ts";
import { inflate } from "../../src/data/read/unpack.ts";
import { fixture, lines, open } from "./open.ts";

const [TOO_LARGE, TOO_MANY] = [/limit of 500 MB/, /limit of 50,000,000 values/];

test("a file past the limit is refused before a byte of it is read", async () => {
  const blob = Object.defineProperty(new Blob([]), "size", { value: MAX_BYTES + 1 });
  await expect(open([{ id: "large", name: "large.csv", blob }])).rejects.toThrow(
    /large\.csv holds.*limit of 500 MB/,
  );
});

test("a long run of empty lines is passed over", async () => {
  expect((await open(`y${"\n".repeat(100_000)}5\n`)).values).toEqual({ y: [5] });
});

describe("an archive", () => {
  const claiming = (size) => {
    const archive = Buffer.from(zipSync({ "a.csv": Buffer.from("1\n".repeat(5000)) }));
    archive.writeUInt32LE(size, 22);
    archive.writeUInt32LE(size, archive.indexOf("PK\x01\x02") + 24);
    return archive;
  };

  test("is refused by the size it states", () =>
    expect(open(claiming(MAX_BYTES + 1))).rejects.toThrow(TOO_LARGE));

  test("that understates its size is damaged", () => expect(open(claiming(100))).rejects.toThrow(/damaged/));

  test("that states no size is stopped as it passes the limit", async () => {
    const packed = gzipSync(new Uint8Array(200_000));
    expect(await inflate(packed, "gzip", MAX_BYTES - 200_000)).toHaveLength(200_000);
    await expect(inflate(packed, "gzip", MAX_BYTES - 199_999)).rejects.toThrow(TOO_LARGE);
  });

  test("may not nest without end", () =>
    expect(open([1, 2, 3, 4].reduce((inner) => gzipSync(inner), Buffer.from("1\n2\n")))).rejects.toThrow(
      /more than 3 deep/,
    ));
});

describe("a shape is checked before it is allocated", () => {
  test("NumPy's", async () => {
    const text = fixture("table.npy")
      .toString("latin1")
      .replace("(3, 2), }" + " ".repeat(10), "(300000, 200000), }");
    await expect(open(Buffer.from(text, "latin1"))).rejects.toThrow(TOO_MANY);
  });

  test("MATLAB's", async () => {
    const bytes = Buffer.from(fixture("struct.mat"));
    bytes.writeInt32LE(MAX_VALUES + 1, 160);
    await expect(open(bytes)).rejects.toThrow(TOO_MANY);
  });

  test("that of ragged lists, once filled out", async () => {
    const ragged = [[Array(8000).fill(1)], ...Array(8000).fill([[1]])];
    await expect(open(JSON.stringify(ragged))).rejects.toThrow(TOO_MANY);
  });

  test("that of records with ever new fields", async () => {
    const records = Array.from({ length: 8000 }, (_, i) =>
      i === 0 ? Object.fromEntries(Array.from({ length: 8000 }, (_, key) => [`f${key}`, 1])) : {},
    );
    await expect(open(JSON.stringify(records))).rejects.toThrow(TOO_MANY);
  });

  test("that of a very broad table", async () => {
    const row = "1.5,".repeat(MAX_COLUMNS + 1);
    await expect(open(lines(row, row))).rejects.toThrow(/limit of 200,000 columns/);
  });
});

describe("an address", () => {
  const server = createServer(({ url }, response) => {
    if (url === "/large.csv") response.writeHead(200, { "content-length": MAX_BYTES + 1 }).write("1\n");
    else response.writeHead(url.startsWith("/my%20data.csv") ? 200 : 404).end("y\n5\n3\n");
  });
  const at = (path) => download(`http://127.0.0.1:${server.address().port}/${path}`);
  beforeAll(() => new Promise((resolve) => server.listen(0, "127.0.0.1", resolve)));
  afterAll(() => server.close().closeAllConnections());

  test("gives its file, under its name", async () => {
    const file = await at("my%20data.csv?raw=1");
    expect([file.name, await file.text()]).toEqual(["my data.csv", "y\n5\n3\n"]);
  });

  test("is given up at the limit", () => expect(at("large.csv")).rejects.toThrow(TOO_LARGE));

  test("that fails says how", async () => {
    await expect(at("gone.csv")).rejects.toThrow(/answered 404 for \/gone\.csv/);
    await expect(download("data.csv")).rejects.toThrow(/no web address/);
  });
});
