import { Control } from "../../src/work/control.ts";
import { stage } from "../../src/work/stage.ts";

export const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

export function scopeWith(details = {}) {
  return { control: new Control(), report: () => {}, allowedSeconds: Infinity, ...details };
}

let stages = 0;

/** A stage that notes its calls. */
export function spyStage(compute, options?) {
  const calls = [];
  const noting = (args, job) => (calls.push(args), compute(args, job));
  return Object.assign(stage(`spy-${stages++}`, noting, options), { calls });
}

/** A stage that works until it is released, finished or cancelled, and notes which. */
export function heldStage(options?) {
  const released = new Set();
  const cancelled = [];
  const held = spyStage(async (args, job) => {
    for (; !released.has(args); await sleep(1)) {
      const answer = await job.checkpoint().catch((error) => (cancelled.push(args), Promise.reject(error)));
      if (answer === "finish") return { args, whole: false };
    }
    return { args, whole: true };
  }, options);
  return Object.assign(held, { cancelled, release: (args) => released.add(args) });
}

export function memoryShelf() {
  const entries = new Map();
  return {
    entries,
    get: async (key) => entries.get(key),
    put: async (key, entry) => void entries.set(key, entry),
  };
}
