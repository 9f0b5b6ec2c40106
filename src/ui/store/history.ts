export interface History<State> {
  past: State[];
  present: State;
  future: State[];
  /** Names the change that led to `present`. Another change of the same name joins that step. */
  step?: string;
}

const KEPT_STEPS = 200;

export function startHistory<State>(present: State): History<State> {
  return { past: [], present, future: [] };
}

export function record<State>(history: History<State>, present: State, step?: string): History<State> {
  if (present === history.present) return history;
  const joins = step !== undefined && step === history.step;
  const past = joins ? history.past : [...history.past, history.present].slice(-KEPT_STEPS);
  return { past, present, future: [], step };
}

export function stepBack<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] };
}

export function stepForward<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
