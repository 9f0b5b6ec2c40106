import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const usual = {
  data: { length: 300, noise: 0, scale: "series" },
  reservoir: { cycleWeight: 0.97 },
  map: { kernel: "sampling" },
};
const step = stepsFrom(usual);

export const modelSpaceLesson = lesson(
  {
    id: "model-space",
    title: "A series as a point in model space",
    teaches: "Compare series by the rules that made them, where comparing their values misleads.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "Same tune, or same player?",
      "Three musicians each play the same set of tunes. Sort the recordings by how they sound, note for note, and you will sort them by tune. To sort them by player you must listen for something else: how each one gets from a note to the next.",
      "Here the players are three equations, the NARMA systems, and the tunes are stretches of one random input that all three were fed. We standardise each series, so that its level and size give nothing away. Which equation made which?",
      numbered(
        `${step("Look at the series", "data")}. There are **600** of them, and each looks like noise.`,
        `${step("Compare them value by value", "map", { map: { kernel: "euclidean" } })}. The colours are thoroughly mixed: **under 5%** of the series have a nearest neighbour of their own kind, far worse than guessing. For **over 90%**, the nearest is another player on the same tune.`,
        `Now play each series into one fixed reservoir, and fit a readout that predicts its next value. The readout's weights are the series' rule, and they make a point. ${step("Compare the rules", "map")}: three clouds appear, and **over 97%** of the neighbours match. Nobody told the map about the labels.`,
        `${step("Shorten the reservoir's memory", "map", { reservoir: { cycleWeight: 0.7 } })}. Two of the clouds merge, and agreement drops to **under 75%**. Those are the equations that look furthest back, and their echoes no longer reach. What a reservoir remembers decides what the map can see.`,
      ),
    ),
    cell("data", { sample: "narma", ...usual.data }, { pinned: ["length", "noise"] }),
    cell(
      "reservoir",
      { topology: "cycle", units: 50, inputWeight: 0.05, ...usual.reservoir },
      { collapsed: true, pinned: ["cycleWeight"] },
    ),
    cell("map", usual.map, { pinned: ["kernel"] }),
    note(
      "closing",
      "How sharp is a point?",
      predict(
        "Make every series a third as long. The three equations stay exactly as they were. What happens to the three clouds?",
        ["- Nothing: the rules are the same", "+ They blur together", "- They tighten"],
        `${step("Shorten the series to 100 points", "map", { data: { length: 100 } })}. Agreement falls to **under 90%**. A point is an estimate of a rule, and a cloud's width is the error of that estimate. Less data, wider cloud.`,
      ),
      `Why did we standardise? ${step("Give each series its level and size back", "map", { data: { scale: "none" } })}. One cloud flies far away, because one equation simply runs higher than the others, and the other two are pressed into a line. Before you admire a map, ask what it was allowed to see.`,
    ),
  ],
);
