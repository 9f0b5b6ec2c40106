import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const calm = { panel: "stability", topology: "random", spectralRadius: 0.5, inputWeight: 0.05, leakRate: 1 };
const step = stepsFrom({ reservoir: calm });

export const stabilityLesson = lesson(
  {
    id: "stability",
    title: "The edge of stability",
    teaches: "Turn up the feedback until the echo state property fails, then bring it back.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "Twins who hear the same story",
      "Start two copies of a reservoir in different states and play both the same input. If they end up alike, the state depends on the input alone, and a readout can learn what it means. That is the *echo state property*. If they never do, the state is partly about an accident of birth.",
      "The control that matters is the *spectral radius*, the size of the largest eigenvalue of the weights: roughly, the factor by which the most stubborn echo is multiplied at each step.",
      numbered(
        `${step("Begin at a radius of 0.5", "reservoir")}. Every eigenvalue is well inside the unit circle. The two traces become one in **10 steps**, and the distance between the runs drops like a stone.`,
        `${step("Go to 0.95", "reservoir", { reservoir: { spectralRadius: 0.95 } })}. The eigenvalues crowd up to the circle. The twins still meet, but it takes **78 steps**. The nearer the edge, the longer the past lingers.`,
        `${step("Cross the edge, to 1.5", "reservoir", { reservoir: { spectralRadius: 1.5 } })}. After **400 steps** of the same input the twins still disagree. The Lyapunov exponent is positive, **about 0.02**: the least nudge grows. This reservoir is listening to itself.`,
      ),
    ),
    cell("data", {}, { collapsed: true }),
    cell("reservoir", { ...calm, stimulus: "noise" }, { pinned: ["spectralRadius", "inputWeight"] }),
    note(
      "question",
      "Shouting at chaos",
      predict(
        "Leave the reservoir over the edge, and drive it much harder. The eigenvalues will not move. What do the twins do?",
        ["- They part even faster", "- They stay as they are", "+ They come together"],
        `${step("Raise the input weight to 1", "reservoir", { reservoir: { spectralRadius: 1.5, inputWeight: 1 } })}. They meet in **35 steps**. A loud input pushes the units onto the flat shoulders of tanh, where differences are squashed. Eigenvalues describe a reservoir at rest; stability belongs to the reservoir and its input together.`,
      ),
      `Why go near the edge at all? ${step("Sweep the radius", "sweep")}. Memory capacity climbs to **about 28** at a radius of **1**, and beyond the edge it collapses to **under 5**. The best place to stand is as close as your input allows.`,
    ),
    cell(
      "sweep",
      { metric: "memoryCapacity", x: "reservoir.spectralRadius", xFrom: 0.2, xTo: 1.6, points: 8 },
      { title: "Memory against the radius", inputs: { cell: "reservoir" }, pinned: ["metric"] },
    ),
  ],
);
