import type { Fix } from "./kind.ts";
import type { Hint } from "./parameters.ts";

export type Status = "idle" | "stale" | "running" | "done" | "failed";

export interface Warning {
  message: string;
  fix?: Fix;
}

/** Where a cell's latest run stands. */
export interface Standing {
  /** The hash of the settings that this is about. */
  key: string;
  status: Status;
  /** Why it failed, waits or was stopped. */
  message?: string;
  /** The failure was not the fault of the data or the settings, so trying again may work. */
  retry?: boolean;
  progress?: { fraction: number; label: string; secondsLeft?: number };
  /** A model is training, which can be paused, or stopped with its best weights kept. */
  training?: boolean;
  paused?: boolean;
  stoppedEarly?: boolean;
}

/** What a cell has to show. It outlasts the run that made it, until there is something newer. */
export interface Showing {
  /** The hash of the settings that the result came from. */
  resultKey?: string;
  result?: unknown;
  summary?: string;
  hints?: Record<string, Hint>;
  warnings?: Warning[];
}

export interface CellUpdate {
  id: string;
  standing: Standing;
  /** Only what changed. */
  showing?: Showing;
}
