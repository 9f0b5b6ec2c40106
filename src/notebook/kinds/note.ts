import type { Kind } from "../kind.ts";
import { text } from "../parameters.ts";

const parameters = {
  text: text({ label: "Text", help: "Markdown, with maths between dollar signs.", hidden: true }),
};
const inputs = {};

export const noteKind: Kind<typeof parameters, typeof inputs, undefined, null> = {
  name: "note",
  title: "Note",
  description: "Markdown with maths, and steps that set other cells' controls.",
  parameters,
  inputs,
  provide: () => undefined,
  run: () => null,
  summary: () => "",
  report: () => ({}),
};
