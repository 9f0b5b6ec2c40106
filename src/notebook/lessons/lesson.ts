import type { Cell, Notebook } from "../document.ts";
import { makeCell } from "../graph.ts";
import { kindNamed } from "../kinds.ts";
import type { Values } from "../parameters.ts";
import { STEP_PREFIX } from "../steps.ts";

// In a lesson's text every measured number is bold, and test/notebook/lessons.test.ts checks each one.

export interface Lesson {
  /** For the link `?lesson=<id>`, so it stays for ever. */
  id: string;
  title: string;
  teaches: string;
  group: "Lessons" | "Figures from the papers";
  notebook(): Notebook;
}

/** By cell id. */
type Settings = Record<string, Values>;

export function lesson(about: Omit<Lesson, "notebook">, cells: () => Cell[]): Lesson {
  return { ...about, notebook: () => ({ title: about.title, cells: cells() }) };
}

/** A lesson has one cell of each kind, named after it. */
export function cell(kind: string, parameters: Values = {}, details: Partial<Cell> = {}): Cell {
  const required = Object.entries(kindNamed(kind).inputs).flatMap(([name, input]) =>
    input.kind && !input.optional ? [[name, input.kind]] : [],
  );
  return makeCell(kind, kind, { inputs: Object.fromEntries(required), parameters, ...details });
}

export function note(id: string, title: string, ...paragraphs: string[]): Cell {
  return makeCell(id, "note", { title, parameters: { text: paragraphs.join("\n\n") } });
}

export function numbered(...steps: string[]): string {
  return steps.map((step, index) => `${index + 1}. ${step}`).join("\n");
}

/**
 * Writes links that each put back all the `usual` settings but their own, so that a step's text holds
 * whichever steps were taken, and whichever of those controls were moved, before it.
 */
export function stepsFrom(usual: Settings): (words: string, watch: string, changes?: Settings) => string {
  return (words, watch, changes = {}) => {
    const settings = Object.entries(usual).flatMap(([id, values]) =>
      Object.entries({ ...values, ...changes[id] }).flatMap(([name, value]) =>
        [value].flat().map((item) => `${id}.${name}=${item}`),
      ),
    );
    return `[${words}](${STEP_PREFIX}${[...settings, watch].join("&")})`;
  };
}

/** `answers` start with + for the right one and - for the others, as in any note. */
export function predict(prompt: string, answers: string[], ...explanation: string[]): string {
  return ["```predict", prompt, ...answers, "---", explanation.join("\n\n"), "```"].join("\n");
}
