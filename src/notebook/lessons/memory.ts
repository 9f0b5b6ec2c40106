import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const ring = {
  panel: "activity",
  topology: "cycle",
  units: 20,
  cycleWeight: 0.9,
  inputWeight: 0.01,
  leakRate: 1,
};
const step = stepsFrom({ reservoir: ring });
const recalling = { panel: "memory" };

export const memoryLesson = lesson(
  {
    id: "memory",
    title: "What a reservoir remembers",
    teaches: "Send one pulse round a ring of units, then ask the ring what it heard.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "A pebble in a pond",
      "Throw a pebble into a pond and look away. When you look back, the ripples still tell you when it fell and how big it was. A reservoir is a pond for a signal: a network that is never trained, whose present state is an echo of its recent input.",
      String.raw`$$x(t) = \tanh\big(R\,x(t-1) + V s(t)\big)$$`,
      "The signal $s$ pushes every unit through $V$, and $R$ passes the echo from unit to unit. Ours is the simplest there is: 20 units in a ring, each whispering to the next. Click each step to set the controls.",
      numbered(
        `${step("Drop one pebble", "reservoir")} and press Play. The pulse stamps a pattern on the ring, and the pattern walks round, a little fainter at each step. It takes **44 steps** to fade to a hundredth.`,
        `${step("Lower the cycle weight to 0.5", "reservoir", { reservoir: { cycleWeight: 0.5 } })}. Each unit now passes on half of what it hears, and the stripes in the heat map are gone in **7 steps**.`,
        `An echo is only a memory if you can read it. ${step("Test the ring on noise", "reservoir", { reservoir: recalling })}: each bar is how well a weighted sum of the units recovers the input from that many steps ago. Click one. The bars add up to the memory capacity, **about 20**.`,
        `The bars end in a cliff, just where the echo completes its lap and is written over. ${step("Give the ring 40 units", "reservoir", { reservoir: { ...recalling, units: 40 } })} and the cliff moves with it: the capacity is **about 39**.`,
      ),
    ),
    cell("data", {}, { collapsed: true }),
    cell(
      "reservoir",
      { ...ring, stimulus: "pulse", shownSteps: 60 },
      { pinned: ["cycleWeight", "units", "inputWeight"] },
    ),
    note(
      "closing",
      "Can you beat the cliff?",
      predict(
        "Go back to the small ring, and raise the cycle weight until hardly anything is lost on a lap. The echo will last far longer. What happens to the memory capacity?",
        ["- It grows with the echo", "+ It does not grow", "- It doubles"],
        `${step("Try a weight of 0.99", "reservoir", { reservoir: { ...recalling, cycleWeight: 0.99 } })}. The echo lasts **over 400 steps**, yet the capacity is still **under 20**. Old laps now lie on top of new ones, so that even the present input is only **about 40%** recovered.`,
        "A state is a list of numbers, one for each unit, and it cannot hold more independent values than that. You can choose how to spread the budget over the past. You cannot raise it.",
      ),
      `Memory has one more enemy. ${step("Raise the input weight to 1", "reservoir", { reservoir: { ...recalling, inputWeight: 1 } })}: the units reach the bend of tanh, and the capacity falls to **about 4**. They now mix their inputs instead of storing them, which is what a nonlinear task needs. Every reservoir is a bargain between the two.`,
    ),
  ],
);
