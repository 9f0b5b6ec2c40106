import { commandName, flagName } from "../notebook/flags.ts";
import type { Kind } from "../notebook/kind.ts";
import { KINDS } from "../notebook/kinds.ts";
import { defaultInWords, type Parameter } from "../notebook/parameters.ts";

/** The reference of cells and parameters, in Markdown. */
export function reference(): string {
  return [
    "# Cells and parameters",
    "<!-- Written by `npm run generate` from src/notebook/kinds. Change the definitions, not this page. -->",
    "A parameter has one name in notebook files and the [library](library.md), a flag on the [command line](command-line.md), and a label on the page.",
    KINDS.map(({ name }) => `[${name}](#${name})`).join(" · "),
    ...KINDS.flatMap(section),
  ].join("\n\n");
}

function section(kind: Kind): string[] {
  const inputs = Object.entries(kind.inputs).map(
    ([name, input]) =>
      `\`${name}\` (${input.kind ? `a ${input.kind} cell` : "any cell with a metric"}${input.optional ? ", optional" : ""})`,
  );
  const facts = {
    Command: kind.name === "note" ? [] : [`\`echoscope ${commandName(kind.name)}\``],
    Inputs: inputs,
    "Metrics for a sweep": labelled(kind.metrics),
    Exports: labelled(kind.exports),
  };
  const parameters = Object.entries(kind.parameters);
  const groups = [...new Set([undefined, ...parameters.map(([, parameter]) => parameter.group)])];
  return [
    `## ${kind.name}`,
    escaped(kind.description),
    Object.entries(facts)
      .flatMap(([name, items]) => (items.length > 0 ? [`- **${name}:** ${items.join(", ")}`] : []))
      .join("\n"),
    ...groups.flatMap((group) => {
      const rows = parameters.filter(([, parameter]) => parameter.group === group).map(row);
      const table = ["| Parameter | Takes | Default | Meaning |", "|-|-|-|-|", ...rows].join("\n");
      return rows.length === 0 ? [] : group ? [`### ${kind.title}: ${group.toLowerCase()}`, table] : [table];
    }),
  ];
}

function labelled(items: Record<string, { label: string }> = {}): string[] {
  return Object.entries(items).map(([name, { label }]) => `\`${name}\` (${escaped(label)})`);
}

function row([name, parameter]: [string, Parameter]): string {
  const conditions = Object.entries(parameter.when ?? {}).map(
    ([other, values]) => `\`${other}\` is ${values.map((value) => `\`${value}\``).join(" or ")}`,
  );
  const meaning = `**${escaped(parameter.label)}.** ${escaped(parameter.help)}`;
  const when = conditions.length > 0 ? ` Applies when ${conditions.join(" and ")}.` : "";
  return `| \`${name}\`<br>\`--${flagName(name, parameter)}\` | ${takes(parameter)} | ${escaped(defaultInWords(parameter))} | ${meaning}${when} |`;
}

function takes(parameter: Parameter): string {
  if (parameter.type === "choice") return parameter.options.map(({ value }) => `\`${value}\``).join(", ");
  if (parameter.type === "number")
    return `${parameter.min} to ${parameter.max}${parameter.integer ? ", whole" : ""}`;
  return { toggle: "true or false", text: "text", list: "texts" }[parameter.type];
}

function escaped(text: string): string {
  return text.replace(/[|<*_`]/g, "\\$&");
}
