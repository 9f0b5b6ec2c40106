import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const training = { model: "freezetst", freeze: "none" };
const ring = { panel: "memory", topology: "cycle", cycleWeight: 0.9, inputWeight: 0.01, leakRate: 1 };
const train = stepsFrom({ forecast: training });
const step = stepsFrom({ reservoir: ring });

export const frozenLesson = lesson(
  {
    id: "frozen-layers",
    title: "Frozen layers and long memory",
    teaches: "Leave part of a transformer untrained, and set a memory's length by a formula.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "How much of a network must learn?",
      "A reservoir is never trained, yet it is useful, because a random nonlinear mixture of the past gives a readout plenty to choose from. FreezeTST tries the same bet inside a transformer: leave some blocks at their random start, and let the others learn around them.",
      "The task is to forecast the chaotic Mackey–Glass series 24 steps ahead. Each step trains a small transformer of three blocks for a second or two.",
      numbered(
        `${train("Train every block", "forecast")}. That is **21,224** weights, and the test error is **under 0.1**. Ridge regression, in the table below the plot, has **about 0.11**.`,
        `${train("Freeze the middle block", "forecast", { forecast: { freeze: "alternate" } })}. There are **25%** fewer weights to learn, and the error is still **under 0.1**. The blocks on either side have adapted to their random neighbour.`,
        `${train("Freeze all three", "forecast", { forecast: { freeze: "all" } })}. Only the way in and the way out now learn, with **76%** fewer weights, and the error is **over 0.1**. In so short a training the lead over ridge is gone. Randomness is cheap, but it is not free.`,
      ),
    ),
    cell("data", { sample: "mackey-glass" }, { collapsed: true }),
    cell("forecast", { ...training, lookback: 96, horizon: 24, steps: 300 }, { pinned: ["freeze", "steps"] }),
    note(
      "middle",
      "Memory by design",
      String.raw`Fixed weights have a second virtue: you can prove things about them. Let each unit renew only a share $\lambda$ of its state at each step, the *leak rate*, and let the weights stretch no vector by more than $\alpha$. Then every step shrinks the trace of an old input to at most`,
      String.raw`$$\kappa = (1-\lambda) + \lambda\,\alpha$$`,
      "of what it was, whatever the signal. You can choose a horizon before you see any data.",
      numbered(
        `${step("Take a ring with weight 0.9", "reservoir")} and a leak rate of 1. The formula promises that an input fades to a hundredth within **44 steps**, and the measured curve lies on the bound: **44 steps**.`,
        `${step("Slow the leak to 0.16", "reservoir", { reservoir: { leakRate: 0.16 } })}. The bound stretches to **286 steps**. The measured trace lasts **about 175**: the formula is a ceiling on memory, and no promise of it.`,
      ),
    ),
    cell(
      "reservoir",
      { ...ring, stimulus: "noise", compared: "leakRate" },
      { pinned: ["leakRate", "cycleWeight"] },
    ),
    note(
      "closing",
      "Longer, or just blurrier?",
      predict(
        "With the slow leak, an input is felt several times as long. Can a readout recover more of the past inputs?",
        ["+ No, fewer", "- About as many", "- Yes, several times as many"],
        `${step("Compare three leak rates", "reservoir", { reservoir: { panel: "compare" } })}. The memory capacity is **about 69** with no slowing, and **under 5** at the slowest. A slow unit keeps a running average: it knows how things have been lately, and not what happened when. That suits a trend, and ruins a message.`,
      ),
    ),
  ],
);
