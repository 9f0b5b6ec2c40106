import { cell, lesson, note, numbered, predict, stepsFrom } from "./lesson.ts";

const usual = { data: { sample: "bursts" }, bands: { method: "split", alpha: 0.1 } };
const step = stepsFrom(usual);
const [adaptive, changing] = [{ bands: { method: "adaptive" } }, { data: { sample: "change-points" } }];

export const bandsLesson = lesson(
  {
    id: "bands",
    title: "Bands that keep their promise",
    teaches: "A band can be right on average and wrong whenever it matters. Then mend it.",
    group: "Lessons",
  },
  () => [
    note(
      "opening",
      "Nine times in ten",
      "A band around a forecast is a promise: the truth will fall inside nine times in ten. Conformal prediction keeps it with a plain trick. Look at the errors you made on data you did not train on, and make the band just wide enough to have held nine in ten of them.",
      "The fine print is that tomorrow's errors must be like a random draw from yesterday's. Time series seldom oblige.",
      numbered(
        `${step("Draw the plain split band", "bands")}. It has one width everywhere, and it covers **about 92%** of the test points. Promise kept?`,
        `${step("Look at where it misses", "bands")}. In the calm it covers **over 99%**, and in the bursts only **about 70%**. It is too wide when you do not need it and too narrow when you do.`,
        `ResCP plays the recent errors into a reservoir, and trusts most the past moments whose state was like the present one. ${step("Weigh the errors by likeness", "bands", { bands: { method: "rescp" } })}. The band begins to breathe, and covers **over 75%** in the bursts. Click a point to see which moments it consulted.`,
        `The adaptive method also plays in the size of each error. ${step("Let it learn from its misses too", "bands", adaptive)}. It covers **about 90%** in the calm and **over 83%** in the bursts, and on average it is **over 35%** narrower than the split band.`,
      ),
    ),
    cell("data", usual.data, { collapsed: true }),
    cell("bands", { ...usual.bands, compare: false }, { pinned: ["method", "alpha"] }),
    note(
      "closing",
      "When the rules change",
      predict(
        "Next comes a series whose rule changes after the forecaster has been trained, and changes again during the test. The split band was calibrated on thousands of errors. What will it cover?",
        ["- Nine in ten: it has a theorem", "+ Clearly less", "- Clearly more"],
        `${step("Change the rules", "bands", changing)}. It covers **about 74%**. The theorem is sound, but its condition has failed, and more calibration data would not help.`,
        `${step("Switch to the adaptive band", "bands", { ...changing, ...adaptive })}. After each miss it asks for a little more coverage, and after each hit a little less, like a thermostat. It is back to **about 90%**.`,
      ),
      "Ask three things of any band: what it covered, where it missed, and how wide it had to be.",
    ),
  ],
);
