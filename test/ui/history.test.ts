import { expect, test } from "vitest";
import { record, startHistory, stepBack, stepForward } from "../../src/ui/store/history.ts";

test("changes of one name are one step, and any other change starts a new one", () => {
  let history = startHistory(0);
  for (const value of [1, 2, 3]) history = record(history, value, "drag");
  history = record(record(history, 4), 5);
  expect(history.past).toEqual([0, 3, 4]);
});

test("redo retraces undo, until something else changes", () => {
  const undone = stepBack(stepBack(record(record(startHistory("a"), "b"), "c")));
  expect(undone.present).toBe("a");
  expect(stepForward(stepForward(undone)).present).toBe("c");
  expect(stepForward(record(undone, "d")).present).toBe("d");
});

test("a drag that goes on after an undo does not swallow the step before it", () => {
  const undone = stepBack(record(record(startHistory(0), 1), 2, "drag"));
  expect(stepBack(record(undone, 3, "drag")).present).toBe(1);
});

test("there is nothing beyond either end, and a change to the same state is no step", () => {
  const history = startHistory(0);
  for (const same of [stepBack(history), stepForward(history), record(history, 0)])
    expect(same).toBe(history);
});
