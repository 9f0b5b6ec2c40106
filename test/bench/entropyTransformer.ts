import { nn, numpy as np } from "@jax-js/jax";
import { randomStream } from "../../src/math/random.ts";
import { crossEntropy } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { VOCABULARY } from "../../src/patching/tokeniser.ts";
import {
  BETWEEN_KNOTS,
  LONGEST_CONTEXT,
  nextTokenModel,
  transformerEntropy,
} from "../../src/patching/transformer.ts";
import { DEFAULT_ENTROPY_STEPS, fitEntropyTransformer } from "../../src/patching/transformerTraining.ts";
import { unwatched } from "../../src/work/stage.ts";
import { formatCount } from "../../src/work/words.ts";
import { formatTime, secondsFor, show } from "./harness.ts";
import { compareSteps, jaxBlock, jaxNorm } from "./jaxPeer.ts";

// The entropy transformer on one core. The baseline is the same network, with the same weights, in jax-js.

const [BATCH, WIDTH, POINTS] = [16, 16, 20_000];

/** Tokens come one-hot, since jax-js cannot differentiate a lookup. */
function jaxLoss(next, given, following, between) {
  const table = np.matmul(between, next());
  let x = np.matmul(given, table.ref).reshape([BATCH, -1, WIDTH]).add(next()).reshape([-1, WIDTH]);
  for (let layer = 0; layer < 2; layer++)
    x = jaxBlock(next, x, { tokens: LONGEST_CONTEXT, heads: 4, causal: true, bias: false });
  const logits = np.matmul(jaxNorm(next, x, false), table.transpose());
  return nn.logSoftmax(logits).mul(following).sum(-1).mean().neg();
}

export default async function () {
  const random = randomStream(1, "tokens");
  const tokens = Int16Array.from(
    { length: POINTS },
    (_, t) => 128 + 80 * Math.sin(t / 5) + 5 * random.normal(),
  );
  const [given, following] = [0, 1].map((start) => tokens.subarray(start, start + BATCH * LONGEST_CONTEXT));
  const network = new Network(1);
  const logitsOf = nextTokenModel(network, LONGEST_CONTEXT);
  const jaxInputs = () => [
    ...[given, following].map((some) => nn.oneHot(np.array(new Int32Array(some)), VOCABULARY)),
    np.array(BETWEEN_KNOTS).reshape([VOCABULARY, -1]),
  ];
  const loss = () => crossEntropy(logitsOf(given), following);
  await compareSteps(
    `training step, ${BATCH} windows of ${LONGEST_CONTEXT}`,
    network,
    loss,
    jaxLoss,
    jaxInputs,
  );

  let model;
  const lesson = { sequences: [tokens], steps: DEFAULT_ENTROPY_STEPS, seed: 1 };
  const training = await secondsFor(async () => (model = await fitEntropyTransformer(lesson, unwatched)), 1);
  show(`all ${DEFAULT_ENTROPY_STEPS} steps, with validation`, formatTime(training));
  show(
    `entropy of ${formatCount(POINTS)} points`,
    formatTime(await secondsFor(() => transformerEntropy(model, tokens))),
  );
}
