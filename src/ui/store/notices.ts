import { create } from "zustand";
import { messageOf } from "../../work/errors.ts";

export interface Notice {
  message: string;
  /** A fault, or a notice that `stays`, is there until it is dismissed or replaced. */
  fault?: boolean;
  stays?: boolean;
  action?: NoticeAction;
  /** Offered after `action`, as the way on. */
  next?: NoticeAction;
}

export interface NoticeAction {
  label: string;
  run(): unknown;
}

/** One message at a time, at the foot of the page. */
export const useNotice = create<{ notice?: Notice }>(() => ({}));

export function tell(message: string, details: Omit<Notice, "message"> = {}): void {
  useNotice.setState({ notice: { message, ...details } });
}

export function dismissNotice(): void {
  useNotice.setState({ notice: undefined });
}

/** Runs what the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    tell(messageOf(error), { fault: true });
  }
}
