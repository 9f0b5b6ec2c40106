import { expose } from "comlink";
import { browserShelf } from "../src/keeping/browserShelf.ts";
import { createEngine } from "../src/notebook/engine.ts";
import { createPool, poolSize, type Spawn } from "../src/work/pool.ts";
import { holdLifeline, watchWorker } from "../src/work/webWorker.ts";

const spawn: Spawn = (onDeath) =>
  watchWorker(new Worker(new URL("./stages.ts", import.meta.url), { type: "module" }), onDeath);

holdLifeline();
expose(createEngine(createPool(spawn, poolSize(navigator.hardwareConcurrency)), browserShelf()));
