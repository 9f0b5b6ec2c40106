import type { Spawn } from "./pool.ts";

// A worker that is killed raises no event. So each holds a lock for as long as it lives, and its parent
// waits for the same lock. Without locks (a page on plain http) only load failures and crashes are seen.

export function watchWorker(worker: Worker, onDeath: Parameters<Spawn>[0]): ReturnType<Spawn> {
  worker.addEventListener("error", (event) => {
    event.preventDefault();
    onDeath(event.message ? `A worker crashed: ${event.message}` : "A worker's script could not be loaded.");
  });
  worker.addEventListener("message", ({ data }: MessageEvent<{ lifeline?: string }>) => {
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
