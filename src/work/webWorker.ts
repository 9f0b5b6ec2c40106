import type { Spawn } from "./pool.ts";

// A worker that is killed raises no event. So each holds a lock for as long as it lives, and its parent
// waits for the same lock. Without locks (a page on plain http) only load failures and crashes are seen.

/** A script that neither arrives nor fails raises no event either. */
const START_MS = 60_000;

export function watchWorker(worker: Worker, onDeath: Parameters<Spawn>[0]): ReturnType<Spawn> {
  const silence = setTimeout(
    onDeath,
    START_MS,
    "A worker did not start. If Retry does not help, reload the page.",
  );
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onDeath(event.message ? `A worker crashed: ${event.message}` : "A worker's script could not be loaded.");
  });
  worker.addEventListener("message", ({ data }: MessageEvent<{ lifeline?: string }>) => {
    clearTimeout(silence);
    if (data?.lifeline)
      void navigator.locks.request(data.lifeline, () => onDeath("A worker stopped unexpectedly."));
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
}

/** Call inside the worker. */
export function holdLifeline(): void {
  if (!navigator.locks) return;
  const lifeline = `echoscope-worker-${crypto.randomUUID()}`;
  const hold = (): Promise<never> => new Promise(() => postMessage({ lifeline }));
  navigator.locks.request(lifeline, hold).catch(() => {});
}
