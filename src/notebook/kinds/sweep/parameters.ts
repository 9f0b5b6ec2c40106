import { autoNumber, choice, list, number, type NumberParameter, seed, text } from "../../parameters.ts";

function bound(label: string, help: string): NumberParameter {
  return autoNumber({ label, help, min: -1e12, max: 1e12, group: "Ranges" });
}

export const sweepParameters = {
  metric: text({
    label: "Measure",
    help: "The number to follow, from the cell that is swept.",
    primary: true,
  }),
  x: text({
    label: "Against",
    help: "A setting of that cell, or of one that it depends on.",
    primary: true,
    resets: ["xFrom", "xTo"],
  }),
  xFrom: bound("From", "The lowest value of the first setting."),
  xTo: bound("To", "The highest value of the first setting."),
  y: text({
    label: "And against",
    help: "A second setting, which makes a heat map.",
    primary: true,
    resets: ["yFrom", "yTo"],
  }),
  yFrom: bound("Second from", "The lowest value of the second setting."),
  yTo: bound("Second to", "The highest value of the second setting."),
  curves: text({
    label: "One curve for each",
    help: "A choice, such as the kernel.",
    primary: true,
    resets: ["curveValues"],
  }),
  curveValues: list({
    label: "Curves",
    help: "Which of that choice's values to try. Automatic is all of them.",
    group: "Trials",
  }),
  search: choice(
    { grid: "On a grid", random: "At random" },
    { label: "Search", help: "How the values to try are picked.", default: "grid", group: "Trials" },
  ),
  points: number({
    label: "Points",
    help: "How many values of each setting to try.",
    default: 7,
    min: 2,
    max: 40,
    integer: true,
    group: "Trials",
    when: { search: ["grid"] },
  }),
  draws: number({
    label: "Draws",
    help: "How many random settings to try.",
    default: 20,
    min: 2,
    max: 500,
    integer: true,
    log: true,
    group: "Trials",
    when: { search: ["random"] },
  }),
  repeats: number({
    label: "Seeds",
    help: "Each point is repeated, with the other cells' seeds moved on.",
    default: 1,
    min: 1,
    max: 30,
    integer: true,
    group: "Trials",
  }),
  seed,
};
