import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { endpointOf } from "../src/cli/endpoint.ts";
import { loadSimd } from "../src/math/simd.ts";
import "../src/notebook/kinds.ts";
import { createStageServer } from "../src/work/stageServer.ts";

expose(createStageServer(loadSimd), endpointOf(parentPort!));
