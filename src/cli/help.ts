import type { Cell } from "../notebook/document.ts";
import { commandName, type Flag, flagsOf } from "../notebook/flags.ts";
import type { Kind } from "../notebook/kind.ts";
import { kindNamed } from "../notebook/kinds.ts";
import { defaultInWords, expectation } from "../notebook/parameters.ts";

const PLACEHOLDERS = { number: " N", choice: " NAME", text: " TEXT", list: " TEXT", toggle: "" };

export function generalHelp(kinds: Kind[]): string {
  return [
    "Echoscope: a notebook for exploring time series through reservoirs.",
    "",
    "  echoscope [--port N] [--no-open]    Serve the app on this machine",
    "  echoscope run NOTEBOOK              Run a saved notebook",
    "  echoscope COMMAND FILE [flags]      Run one cell, and print one JSON object",
    "  echoscope COMMAND --help            List a command's flags",
    "  echoscope --version",
    "",
    "Commands:",
    ...kinds.map((kind) => `  ${commandName(kind.name).padEnd(11)}${kind.description}`),
  ].join("\n");
}

/** `chain` ends with the command's own cell. */
export function cellHelp(chain: Cell[]): string {
  const kind = kindNamed(chain.at(-1)!.kind);
  const flags = flagsOf(chain);
  const optional = Object.values(kind.inputs).filter((input) => input.optional);
  return [
    `echoscope ${commandName(kind.name)} FILE... [--test FILE] [flags]`,
    "",
    kind.description,
    "",
    "  --test FILE\n      The held-out part of the data.",
    "  --workers N\n      How many threads compute. Default: one a core, up to 8.",
    ...(kind.name === "sweep"
      ? ["  --of KIND\n      The cell to sweep, which brings its own flags. Default: map."]
      : []),
    ...optional.map(
      ({ kind }) =>
        `  --${kind}.FLAG VALUE\n      Adds a ${kind} cell to read from: see "echoscope ${kind} --help".`,
    ),
    ...chain
      .toReversed()
      .flatMap((cell) => [
        "",
        `${cell.title}:`,
        ...flags.filter((flag) => flag.cell === cell).map((flag) => describe(flag, flags)),
      ]),
  ].join("\n");
}

/** When a flag applies, in a sentence. Empty for one that always does. */
export function conditionOf({ cell, parameter }: Flag, flags: Flag[]): string {
  const conditions = Object.entries(parameter.when ?? {}).map(([other, values]) => {
    const { name } = flags.find((flag) => flag.cell === cell && flag.parameterName === other)!;
    return values.includes("") ? `no --${name}` : `--${name} ${values.join("|")}`;
  });
  return conditions.length > 0 ? `It applies with ${conditions.join(" and ")}.` : "";
}

function describe(flag: Flag, flags: Flag[]): string {
  const { name, parameter } = flag;
  const takes = {
    toggle: "",
    text: "",
    list: "May be repeated. ",
    number: `Takes ${expectation(parameter)}. `,
    choice: `Takes ${expectation(parameter)}. `,
  }[parameter.type];
  const lines = [parameter.help, `${takes}Default: ${defaultInWords(parameter)}.`, conditionOf(flag, flags)];
  return [`  --${name}${PLACEHOLDERS[parameter.type]}`, ...lines.filter(Boolean)].join("\n      ");
}
