import { defaultDevice, init, jit, nn, numpy as np, valueAndGrad } from "@jax-js/jax";
import { adamW } from "../../src/nn/optimiser.ts";
import { read } from "../../src/nn/tensor.ts";
import { compare, secondsFor } from "./harness.ts";

// The same networks in jax-js, on its WebAssembly backend. An array there is consumed by its first use,
// so a second use needs `.ref`.

const LEARNING_RATE = 1e-3;

export function trainingStep(network, loss) {
  const update = adamW(network, 0);
  return () => {
    const value = network.differentiate(loss);
    update(LEARNING_RATE);
    return value;
  };
}

/**
 * Times our step against a compiled jax-js step (loss, gradient and Adam) that starts from our weights.
 * `jaxLoss(next, ...inputs)` takes them from `next()` in the order they were made. Compiling is not timed.
 */
export async function compareSteps(what, network, loss, jaxLoss, makeInputs, target?) {
  await init("wasm");
  defaultDevice("wasm");
  const weights = network.weights.map((weight) => np.array(read(weight)).reshape(weight.shape.slice(1)));
  let state = [weights, ...[0, 1].map(() => weights.map(({ shape }) => np.zeros(shape)))];
  const inputs = makeInputs();
  const compiled = jit(([values, means, squares], given) => {
    const [value, gradients] = valueAndGrad((all) => {
      let taken = 0;
      return jaxLoss(() => all[taken++], ...given);
    })(values.map((one) => one.ref));
    means = means.map((mean, i) => mean.mul(0.9).add(gradients[i].ref.mul(0.1)));
    squares = squares.map((square, i) => square.mul(0.999).add(np.square(gradients[i]).mul(0.001)));
    const moves = means.map((mean, i) => mean.ref.div(np.sqrt(squares[i].ref).add(1e-8)).mul(LEARNING_RATE));
    return [value, [values.map((one, i) => one.sub(moves[i])), means, squares]];
  });
  const theirs = async () => {
    let value;
    [value, state] = compiled(
      state,
      inputs.map((input) => input.ref),
    );
    return (await value.data())[0];
  };
  const ours = trainingStep(network, loss);
  const losses = [ours(), await theirs()];
  if (!(Math.abs(losses[0] / losses[1] - 1) < 1e-3))
    throw new Error(`The losses differ: ${losses.join(" and ")}.`);
  compare(what, await secondsFor(ours, 40), "jax-js", await secondsFor(theirs, 8), target);
}

export function jaxDense(next, x, bias = true) {
  const y = np.matmul(x, next());
  return bias ? y.add(next()) : y;
}

export function jaxNorm(next, x, bias = true) {
  const centred = x.ref.sub(x.mean(-1, { keepdims: true }));
  const variance = np.square(centred.ref).mean(-1, { keepdims: true });
  const y = centred.div(np.sqrt(variance.add(1e-5))).mul(next());
  return bias ? y.add(next()) : y;
}

/** `x` is (batch · tokens) × width. */
export function jaxBlock(next, x, { tokens, heads, causal = false, bias = true }) {
  const { shape } = x;
  const depth = shape[1] / heads;
  const normal = jaxNorm(next, x.ref, bias);
  const [q, k, v] = [
    jaxDense(next, normal.ref, bias),
    jaxDense(next, normal.ref, false),
    jaxDense(next, normal, bias),
  ].map((part) => part.reshape([-1, tokens, heads, depth]).transpose([0, 2, 1, 3]));
  // Written out, because nn.dotProductAttention needs Node 22.
  let scores = np.matmul(q, k.transpose([0, 1, 3, 2])).mul(1 / Math.sqrt(depth));
  if (causal) scores = np.where(np.tri(tokens, tokens, 0, { dtype: np.bool }), scores, -1e9);
  const mixed = np.matmul(nn.softmax(scores), v).transpose([0, 2, 1, 3]).reshape(shape);
  const attended = x.add(jaxDense(next, mixed, bias));
  const hidden = nn.gelu(jaxDense(next, jaxNorm(next, attended.ref, bias), bias));
  return attended.add(jaxDense(next, hidden, bias));
}
