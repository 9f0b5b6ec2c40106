import { expect, onTestFinished, test, vi } from "vitest";
import { watchWorker } from "../../src/work/webWorker.ts";

test("a worker that never says a word counts as dead, and one that has spoken may be quiet for ever", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [silent, started] = [new EventTarget(), new EventTarget()];
  const deaths = [];
  watchWorker(silent, (cause) => deaths.push(["silent", cause]));
  watchWorker(started, (cause) => deaths.push(["started", cause]));
  started.dispatchEvent(new MessageEvent("message", { data: {} }));
  vi.runAllTimers();
  expect(deaths).toEqual([["silent", expect.stringMatching(/did not start/)]]);
});
