import { activate, add, linear, multiply, subtract } from "../../nn/arithmetic.ts";
import { concatenate, slice, transpose } from "../../nn/arrange.ts";
import { dense, type Layer } from "../../nn/layers.ts";
import type { Block, Network } from "../../nn/network.ts";
import { flatten, reshape } from "../../nn/tensor.ts";
import { networkForecaster } from "../networkForecaster.ts";

/** Each cell reads all those above it, so the cost grows with the square of this. */
const MOST_ROWS = 32;

/**
 * TPGN (Jia et al., 2024). The window is folded into rows of one period. A gated branch reads down each
 * column, a second branch summarises whole rows, and a linear head continues each column from the two.
 */
export const tpgn = networkForecaster<{ width: number; period: number }>({
  name: "tpgn",
  label: "TPGN",
  settings: { width: 8, period: 1 },
  recipes: {
    quick: { steps: 1000, batch: 128, learningRate: 3e-3 },
    thorough: { steps: 3000, batch: 128, learningRate: 2e-3 },
  },
  secondsPerWindow: ({ lookback, horizon, settings: { width } }) => 2e-8 * width * (lookback + horizon / 8),
  build(network, { lookback, horizon, settings: { width, period } }) {
    const columns = rowLength(lookback, period);
    const rows = Math.ceil(lookback / columns);
    const rowsAhead = Math.ceil(horizon / columns);
    const gated = parallelGates(network, network.block("Gated columns"), rows, width);
    const rowBlock = network.block("Row summary");
    const readRow = dense(rowBlock, columns, width);
    const joinRows = dense(rowBlock, rows * width, width);
    const head = network.block("Head");
    const fromColumn = dense(head, rows * width, rowsAhead, { gain: 0 });
    const fromRows = dense(head, width, rowsAhead, { gain: 0, bias: false });

    return (windows) => {
      const [batch] = windows.shape;
      const padding = rows * columns - lookback;
      const padded =
        padding > 0 ? concatenate([network.input([batch, 1, padding], () => {}), windows], "width") : windows;
      const folded = reshape(padded, [batch, rows, columns]);
      const long = gated(reshape(transpose(folded), [batch * columns, 1, rows]));
      const short = joinRows(flatten(readRow(folded)));
      const ahead = add(fromColumn(reshape(long, [batch, columns, rows * width])), fromRows(short));
      return slice(flatten(transpose(ahead)), "width", 0, horizon);
    };
  },
});

/** A whole number of periods, or about the square root of the window where it holds no two seasons. */
function rowLength(lookback: number, period: number): number {
  const unit = period > 1 && 2 * period <= lookback ? period : Math.round(Math.sqrt(lookback));
  return unit * Math.ceil(lookback / unit / MOST_ROWS);
}

/**
 * columns × 1 × rows → columns × rows × width. With H a linear map of the cells above x:
 * g · H + (1 − g) · tanh(W [x; H]), where g = σ(W′ [x; H]).
 */
function parallelGates(network: Network, block: Block, rows: number, width: number): Layer {
  const fromEarlier = dense(block, rows, width);
  const toGate = dense(block, width + 1, width);
  const toCandidate = dense(block, width + 1, width);
  // Multiplying a column by this gives, for each of its cells, the cells before it, the nearest first.
  const shifts = new Float32Array(rows ** 3);
  for (let cell = 0; cell < rows; cell++) {
    for (let back = 0; back < cell; back++) shifts[((cell - back - 1) * rows + cell) * rows + back] = 1;
  }
  return (column) => {
    const [count] = column.shape;
    const earlier = linear(column, network.input([1, rows, rows * rows], shifts));
    const history = fromEarlier(reshape(earlier, [count, rows, rows]));
    const joined = concatenate([reshape(column, [count, rows, 1]), history], "width");
    const candidate = activate(toCandidate(joined), "tanh");
    return add(candidate, multiply(activate(toGate(joined), "sigmoid"), subtract(history, candidate)));
  };
}
