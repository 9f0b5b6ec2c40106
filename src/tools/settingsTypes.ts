import type { Kind } from "../notebook/kind.ts";
import { KINDS } from "../notebook/kinds.ts";
import { defaultInWords, type Parameter } from "../notebook/parameters.ts";

/** The library's `Settings` type, spelled out so that an editor shows each parameter's help and range. */
export function settingsTypes(): string {
  return [
    "// Written by `npm run generate` from src/notebook/kinds. Change the definitions, not this file.",
    "",
    "/** Parameters by cell kind. What is left out takes its default. */",
    "export interface Settings {",
    ...KINDS.filter((kind) => kind.name !== "note").flatMap(member),
    "}",
  ].join("\n");
}

function member({ name, parameters }: Kind): string[] {
  const lines = Object.entries(parameters).map(([name, parameter]) => {
    const range = parameter.type === "number" ? ` From ${parameter.min} to ${parameter.max}.` : "";
    return `/** ${parameter.help}${range} Default: ${defaultInWords(parameter)}. */\n${name}?: ${typeOf(parameter)};`;
  });
  return [`${name}?: {`, ...lines, "};"];
}

function typeOf(parameter: Parameter): string {
  if (parameter.type === "choice")
    return parameter.options.map(({ value }) => JSON.stringify(value)).join(" | ");
  if (parameter.type === "number") return parameter.default === null ? "number | null" : "number";
  return { toggle: "boolean", text: "string", list: "string[]" }[parameter.type];
}
