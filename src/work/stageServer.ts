import { transfer } from "comlink";
import { buffersOf } from "./buffers.ts";
import { type Command, Control, jobFor } from "./control.ts";
import { type Progress, stageNamed } from "./stage.ts";

/** What a pool worker exposes. It runs one stage at a time; `call` tells late messages from current ones. */
export interface StageServer {
  listen(report: (call: number, progress: Progress) => void): void;
  execute(call: number, stage: string, args: unknown): Promise<unknown>;
  command(call: number, command: Command): void;
}

/** `prepare` is awaited before every stage, so one that failed is tried again. */
export function createStageServer(prepare: () => Promise<void>): StageServer {
  let report: (call: number, progress: Progress) => void = () => {};
  let current = { call: -1, control: new Control() };
  prepare().catch(() => {});
  return {
    listen: (listener) => void (report = listener),
    async execute(call, stage, args) {
      const control = new Control();
      current = { call, control };
      await prepare();
      const job = jobFor(control, (progress) => report(call, progress));
      const result = await stageNamed(stage).compute(args, job);
      return typeof result === "object" && result ? transfer(result, [...buffersOf(result)]) : result;
    },
    command(call, command) {
      if (call === current.call) current.control.set(command);
    },
  };
}
