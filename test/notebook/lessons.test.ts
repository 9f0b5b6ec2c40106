import { describe, expect, it } from "vitest";
import { setParametersIn } from "../../src/notebook/editing.ts";
import { LESSONS } from "../../src/notebook/lessons/index.ts";
import { parseStep } from "../../src/notebook/steps.ts";
import { blocksOf } from "../../src/ui/cells/note/blocks.ts";
import { createWork } from "../../src/work/runner.ts";
import { runCell } from "../support/cells.ts";
import { MEASUREMENTS } from "./lessonClaims.ts";

const STEP = /\[([^\]]+)\]\((#step:[^)]+)\)((?:(?!\[[^\]]+\]\(#step:).)*)/g;
const BOLD = /\*\*(.+?)\*\*/g;
const NUMBER = /\d[\d,]*(?:\.\d+)?/g;

const numbersIn = (text) => (text.match(NUMBER) ?? []).map((digits) => Number(digits.replaceAll(",", "")));
const boldIn = (text) => [...text.matchAll(BOLD)].map(([, claim]) => claim);
const applied = (cells, changes) =>
  Object.entries(changes).reduce((all, [id, values]) => setParametersIn(all, id, values), cells);

/** "over 95%", "under 5", "about 20" (within 3%, or 2 points of a percentage), or a number that must round to what is said. */
function holds(claim, measured) {
  const [said] = numbersIn(claim);
  const value = claim.includes("%") ? 100 * measured : measured;
  const rounding = 0.5 / 10 ** (String(said).split(".")[1]?.length ?? 0);
  const slack = claim.includes("%") ? 2 : 0.03 * said;
  if (claim.startsWith("over")) return value > said;
  if (claim.startsWith("under")) return value < said;
  return Math.abs(value - said) <= Math.max(rounding, claim.startsWith("about") ? slack : 0);
}

it("tells a true claim from a false one", () => {
  const claims = ["over 95%", "under 95%", "about 95%", "about 93%", "96%", "95%"];
  expect(claims.map((claim) => holds(claim, 0.96))).toEqual([true, false, true, false, true, false]);
});

describe.each(LESSONS)("$title", ({ id, group, notebook }) => {
  const { cells } = notebook();
  const text = cells.map((cell) => (cell.kind === "note" ? cell.parameters.text : "")).join("\n");
  const steps = [...text.matchAll(STEP)].map(([, words, link, after]) => ({
    words,
    claims: boldIn(after),
    ...parseStep(link, cells),
  }));
  const work = createWork();

  it("has no number that is not a setting or a checked claim", () => {
    expect(steps.flatMap((step) => step.claims)).toEqual(boldIn(text));
    expect(steps.filter((step) => step.claims.length).map((step) => step.words)).toEqual(
      Object.keys(MEASUREMENTS[id]),
    );
    const settings = [cells, ...steps.map((step) => applied(cells, step.changes))]
      .flat()
      .flatMap((cell) => Object.values(cell.parameters));
    const prose = text.replace(BOLD, "").replace(/\$[^$]+\$|\(#step:[^)]+\)|^\d+\. /gm, "");
    expect(numbersIn(prose).filter((number) => !settings.includes(number))).toEqual([]);
  });

  it("pins controls that exist, and asks a question with one right answer", () => {
    for (const cell of cells)
      expect(Object.keys(cell.parameters)).toEqual(expect.arrayContaining(cell.pinned ?? []));
    const questions = blocksOf(text).filter((block) => typeof block !== "string");
    const rightAnswers = questions.map(({ answers }) => answers.filter((answer) => answer.right).length);
    expect(rightAnswers).toEqual(group === "Lessons" ? [1] : []);
  });

  it.each(steps.filter((step) => step.claims.length))(
    "is right after $words",
    async ({ words, changes, watch, claims }) => {
      const run = (cell = watch, further = {}) =>
        runCell(applied(applied(cells, changes), further), cell, work);
      const measured = await MEASUREMENTS[id][words](run);
      expect(measured).toHaveLength(claims.length);
      claims.forEach((claim, i) =>
        expect.soft(holds(claim, measured[i]), `“${claim}” is ${measured[i]}`).toBe(true),
      );
    },
    60_000,
  );
});
