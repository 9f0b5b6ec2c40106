import { numpy as np } from "@jax-js/jax";
import { freezetst } from "../../src/forecast/models/freezetst.ts";
import { patches } from "../../src/forecast/patches.ts";
import { randomStream } from "../../src/math/random.ts";
import { squaredError } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { read } from "../../src/nn/tensor.ts";
import { formatCount, formatNumber } from "../../src/work/words.ts";
import { shake } from "../support/gradients.ts";
import { compare, secondsFor, show } from "./harness.ts";
import { compareSteps, jaxBlock, jaxDense, trainingStep } from "./jaxPeer.ts";

// One training step (forward, backward and Adam) of the 3-layer patch transformer, on one core.

const [BATCH, LOOKBACK, HORIZON, TOKENS, WIDTH] = [128, 336, 96, 42, 16];
const MEMORY_STEPS = 1000;

const random = randomStream(1, "training");
const [windows, targets] = [LOOKBACK, HORIZON].map((length) =>
  Float32Array.from({ length: BATCH * length }, random.normal),
);

function modelWith(freeze) {
  const network = new Network(1);
  const settings = { ...freezetst.settings, dropout: 0, freeze };
  const forward = freezetst.model.build(network, { lookback: LOOKBACK, horizon: HORIZON, settings });
  shake(network, 0.02);
  const input = () => network.input([BATCH, 1, LOOKBACK], windows);
  return { network, input, loss: () => squaredError(forward(input()), targets) };
}

function jaxLoss(next, patched, wanted) {
  let x = jaxDense(next, patched).reshape([BATCH, TOKENS, WIDTH]).add(next()).reshape([-1, WIDTH]);
  for (let layer = 0; layer < 3; layer++) x = jaxBlock(next, x, { tokens: TOKENS, heads: 4 });
  return np.square(jaxDense(next, x.reshape([BATCH, -1])).sub(wanted)).mean();
}

export default async function () {
  const { network, input, loss } = modelWith("none");
  const jaxInputs = () => [
    np.array(network.infer(() => read(patches(input(), 16)))).reshape([-1, 16]),
    np.array(targets).reshape([BATCH, HORIZON]),
  ];
  await compareSteps(`training step, batch ${BATCH}`, network, loss, jaxLoss, jaxInputs, 5);
  await freezing();
  memory();
}

/** The schemes take turns, so that a busy moment does not fall on one of them. */
async function freezing() {
  const schemes = ["none", "alternate", "first-last", "all"].map((freeze) => {
    const { network, loss } = modelWith(freeze);
    return {
      freeze,
      parameters: network.trainableParameters,
      step: trainingStep(network, loss),
      seconds: Infinity,
    };
  });
  for (let round = 0; round < 15; round++)
    for (const scheme of schemes) scheme.seconds = Math.min(scheme.seconds, await secondsFor(scheme.step, 2));
  const [none, ...rest] = schemes;
  for (const { freeze, parameters, seconds } of rest) {
    const what = `freezing ${freeze} (${formatCount(parameters)} of ${formatCount(none.parameters)} weights train)`;
    compare(what, seconds, "none", none.seconds);
  }
}

function memory() {
  const { network, loss } = modelWith("alternate");
  const step = trainingStep(network, loss);
  const megabytes = (bytes) => `${formatNumber(bytes / 2 ** 20)} MB`;
  const [arenas, heaps] = [[], []];
  for (let i = 0; i < MEMORY_STEPS; i++) {
    step();
    arenas.push(network.tape.arena.buffer.byteLength);
    heaps.push(process.memoryUsage().heapUsed);
  }
  show(
    "WebAssembly memory",
    `${megabytes(arenas[0])} after step 1, ${megabytes(arenas.at(-1))} after step ${formatCount(MEMORY_STEPS)}`,
    ["flat", arenas[0] === arenas.at(-1)],
  );
  // The heap rises and falls with garbage collection, so its low points are compared.
  const [early, late] = [heaps.slice(0, MEMORY_STEPS / 2), heaps.slice(MEMORY_STEPS / 2)].map((some) =>
    Math.min(...some),
  );
  show(
    "JavaScript heap at its lowest",
    `${megabytes(early)} in the first half, ${megabytes(late)} in the second`,
  );
}
