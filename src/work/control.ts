import type { Job, Progress } from "./stage.ts";

export type Command = "run" | "pause" | "finish" | "cancel";

export class Cancelled extends Error {
  override name = "Cancelled";
}

/** What the user last asked of a piece of work. Cancelling is final. */
export class Control {
  command: Command = "run";
  /** It was cancelled to make way for a newer run, which may want to take over its work. */
  replaced = false;
  private readonly listeners = new Set<(command: Command) => void>();

  set(command: Command): void {
    if (this.command === "cancel" || this.command === command) return;
    this.command = command;
    for (const listener of [...this.listeners]) listener(command);
  }

  cancel(replaced = false): void {
    this.replaced = replaced;
    this.set("cancel");
  }

  /** Calls `listener` on each change, and at once unless the command is "run". Returns how to stop. */
  follow(listener: (command: Command) => void): () => void {
    this.listeners.add(listener);
    if (this.command !== "run") listener(this.command);
    return () => this.listeners.delete(listener);
  }

  throwIfCancelled(): void {
    if (this.command === "cancel") throw new Cancelled();
  }

  async whilePaused(): Promise<void> {
    while (this.command === "pause") {
      await new Promise<void>((resolve) => {
        const stop = this.follow((command) => {
          if (command === "pause") return;
          stop();
          resolve();
        });
      });
    }
  }
}

/** How long a stage computes before it lets messages in, and the least time between its reports. */
const BREATH_MS = 30;

export function jobFor(control: Control, report: (progress: Progress) => void): Job {
  let breathed = performance.now();
  let reported = -Infinity;
  return {
    report(progress) {
      if (performance.now() - reported < BREATH_MS) return;
      reported = performance.now();
      report(progress);
    },
    async checkpoint() {
      if (performance.now() - breathed > BREATH_MS) {
        await nextTask();
        breathed = performance.now();
      }
      await control.whilePaused();
      control.throwIfCancelled();
      return control.command === "finish" ? "finish" : "continue";
    },
  };
}

/** A message, not a timer: browsers slow timers down, most of all in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
