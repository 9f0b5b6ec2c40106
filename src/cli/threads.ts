import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { messageOf } from "../work/errors.ts";
import { createPool, type Pool, poolSize, type Spawn } from "../work/pool.ts";
import { endpointOf } from "./endpoint.ts";

const WORKER = "../../dist/node/worker.js";

const spawn: Spawn = (onDeath) => {
  const worker = new Worker(new URL(WORKER, import.meta.url), { execArgv: [] });
  worker.on("error", (error) => onDeath(`A worker crashed: ${messageOf(error)}`));
  worker.on("exit", () => onDeath("A worker stopped unexpectedly."));
  return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
};

/** A pool of worker threads. It keeps the process alive until it is closed. */
export function createThreadPool(size = poolSize(availableParallelism())): Pool {
  return createPool(spawn, size);
}
