import { expose } from "comlink";
import { loadSimd } from "../src/math/simd.ts";
import "../src/notebook/kinds.ts";
import { createStageServer } from "../src/work/stageServer.ts";
import { holdLifeline } from "../src/work/webWorker.ts";

holdLifeline();
expose(createStageServer(loadSimd));
