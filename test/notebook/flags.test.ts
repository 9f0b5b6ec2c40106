import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { parseArguments } from "../../src/cli/arguments.ts";
import { applyFlags, chainFor, commandFor, findFlag, flagsOf } from "../../src/notebook/flags.ts";
import { makeCell } from "../../src/notebook/graph.ts";
import { KINDS, kindNamed } from "../../src/notebook/kinds.ts";
import { accepts, applies } from "../../src/notebook/parameters.ts";
import { InputError } from "../../src/work/errors.ts";
import { fileOf } from "../support/cells.ts";

const settingsAfter = (...flags) =>
  Object.fromEntries(applyFlags(chainFor("forecast"), flags).map((cell) => [cell.kind, cell.parameters]));

test("a flag sets the nearest cell that has it, or the one that it names", () => {
  expect(settingsAfter(["horizon", "12"], ["drop-pattern", "mar"], ["data.seed", "5"])).toMatchObject({
    data: { dropPattern: "mar", seed: 5 },
    forecast: { horizon: 12, seed: 1 },
  });
});

test("--seed sets every cell's seed", () => {
  expect(settingsAfter(["seed", "9"])).toMatchObject({ data: { seed: 9 }, forecast: { seed: 9 } });
});

test.each([
  ["colour", "red", /no flag --colour/],
  ["seed", undefined, /--seed needs a value/],
  ["seed", "1.5", /whole number .* not "1.5"/],
  ["seed", " ", /must be/],
  ["seed", "auto", /must be/],
  ["noise", "NaN", /must be/],
  ["model", "oracle", /one of .*naive/],
])("--%s %s is refused, with the cause", (name, text, message) => {
  expect(() => settingsAfter([name, text])).toThrow(InputError);
  expect(() => settingsAfter([name, text])).toThrow(message);
});

test("a value may start with a dash, and a switch leaves the next word alone", () => {
  const given = ["--missing", "-200", "--tune", "a.csv", "--tune", "false", "--rule=a=b", "--", "--odd.csv"];
  expect(parseArguments(given, (name) => name === "tune")).toEqual({
    words: ["a.csv", "--odd.csv"],
    flags: [
      ["missing", "-200"],
      ["tune", undefined],
      ["tune", "false"],
      ["rule", "a=b"],
    ],
  });
});

test("a copied command names the sample, even the default one, unless it names a file", () => {
  const [data, ...rest] = chainFor("map");
  expect(commandFor([data, ...rest], "map")).toBe("echoscope map --sample regimes");
  const onFile = makeCell("data", "data", { files: [fileOf("a.csv", "")], parameters: { sample: "co2" } });
  expect(commandFor([onFile, ...rest], "map")).toBe("echoscope map a.csv");
});

test("a sweep's command names the kind that it follows", () => {
  const cells = applyFlags(chainFor("sweep", ["forecast.model"], "bands"), [["x", "temperature"]]);
  expect(cells.at(-1).inputs).toEqual({ cell: "bands" });
  expect(commandFor(cells, "sweep")).toMatch(
    /^echoscope sweep --of bands --x temperature --forecast\.model /,
  );
});

function otherValue(parameter) {
  if (parameter.type === "number") return parameter.default === parameter.max ? parameter.min : parameter.max;
  if (parameter.type === "choice")
    return parameter.options.findLast(({ value }) => value !== parameter.default)?.value ?? parameter.default;
  return { toggle: !parameter.default, text: "--it's $odd", list: ["a,b", "c d"] }[parameter.type];
}

describe.each(KINDS.map((kind) => kind.name).filter((name) => name !== "note"))("%s", (kind) => {
  test("has valid defaults, conditions on real values, and no flag that the command line has taken", () => {
    const { parameters } = kindNamed(kind);
    for (const [name, parameter] of Object.entries(parameters)) {
      expect(accepts(parameter, parameter.default), name).toBe(true);
      for (const [other, values] of Object.entries(parameter.when ?? {}))
        expect(
          values.every((value) => accepts(parameters[other], value)),
          name,
        ).toBe(true);
    }
    const names = [...flagsOf(chainFor(kind)).map((flag) => flag.name), "test", "workers", "help"];
    expect(names).toEqual([...new Set(names)]);
  });

  test("is reproduced by its copied command, through a real shell", () => {
    const cells = chainFor(kind).map(({ id, kind, inputs }) => {
      const changed = Object.entries(kindNamed(kind).parameters).map(([name, one]) => [
        name,
        otherValue(one),
      ]);
      const files = kind === "data" ? [fileOf("my 'data'.csv", "")] : undefined;
      return makeCell(id, kind, { inputs, files, parameters: Object.fromEntries(changed) });
    });
    const command = commandFor(cells, cells.at(-1).id);
    const given = execFileSync("sh", ["-c", `printf '%s\\n' ${command}`], { encoding: "utf8" })
      .trimEnd()
      .split("\n")
      .slice(2);

    const chain = chainFor(kind);
    const { words, flags } = parseArguments(
      given,
      (name) => findFlag(flagsOf(chain), name)?.parameter.type === "toggle",
    );
    const inForce = ({ kind, parameters }) =>
      Object.entries(parameters).filter(
        ([name]) => name !== "sample" && applies(kindNamed(kind).parameters[name], parameters),
      );
    expect(words).toEqual(["my 'data'.csv"]);
    expect(applyFlags(chain, flags).map(inForce)).toEqual(cells.map(inForce));
  });
});
