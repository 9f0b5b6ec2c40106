import { randomStream, type Random } from "../math/random.ts";
import type { AttentionMap } from "./attention.ts";
import { Tape } from "./tape.ts";
import { constant, gradientOf, sizeOf, valuesOf, type Shape, type Tensor } from "./tensor.ts";

export type Initialiser = number | ((random: Random, index: number) => number);

/** A box in a model's diagram: a group of weights that train, or stay frozen, together. */
export interface Block {
  readonly name: string;
  readonly frozen: boolean;
  readonly weights: Tensor[];
  weight(shape: Shape, initial: Initialiser): Tensor;
}

export interface BlockSummary {
  name: string;
  parameters: number;
  frozen: boolean;
}

/** A model's weights, and the passes through them. Make every block before the first pass. */
export class Network {
  readonly tape: Tape;
  readonly blocks: Block[] = [];

  constructor(readonly seed: number) {
    this.tape = new Tape(randomStream(seed, "dropout"));
  }

  /** Each block draws from a stream of its own, so it starts the same whatever else is in the model. */
  block(name: string, { frozen = false } = {}): Block {
    if (this.blocks.some((block) => block.name === name)) throw new Error(`Two blocks are named "${name}".`);
    const random = randomStream(this.seed, "weights", name);
    const weights: Tensor[] = [];
    const weight = (shape: Shape, initial: Initialiser): Tensor => {
      const start = this.input(shape, (into) => {
        for (let i = 0; i < into.length; i++)
          into[i] = typeof initial === "number" ? initial : initial(random, i);
      });
      const made = { ...start, tracked: !frozen };
      // Made now, below every pass, a weight's gradient outlives the pass that fills it.
      gradientOf(made);
      weights.push(made);
      return made;
    };
    const block = { name, frozen, weights, weight };
    this.blocks.push(block);
    return block;
  }

  get training(): boolean {
    return this.tape.training;
  }

  get weights(): Tensor[] {
    return this.blocks.flatMap((block) => block.weights);
  }

  get trainable(): Tensor[] {
    return this.weights.filter((weight) => weight.tracked);
  }

  get trainableParameters(): number {
    return countOf(this.trainable);
  }

  summary(): BlockSummary[] {
    return this.blocks.map(({ name, frozen, weights }) => ({ name, parameters: countOf(weights), frozen }));
  }

  input(shape: Shape, values: ArrayLike<number> | ((into: Float32Array) => void)): Tensor {
    return constant(this.tape, shape, values);
  }

  /** One pass with no gradients and no dropout. Copy results out with `read`. */
  infer<Result>(work: () => Result): Result {
    return this.tape.pass(false, work);
  }

  /** One training pass. Returns the loss, and leaves its gradient with each trainable weight. */
  differentiate(computeLoss: () => Tensor): number {
    const { arena, backwardSteps } = this.tape;
    for (const { gradient, shape } of this.trainable) arena.f32(gradient, sizeOf(shape)).fill(0);
    return this.tape.pass(true, () => {
      const loss = computeLoss();
      if (loss.tracked) {
        const seed = gradientOf(loss);
        arena.f32(seed, 1)[0] = 1;
      }
      for (let step = backwardSteps.length - 1; step >= 0; step--) backwardSteps[step]();
      return valuesOf(loss)[0];
    });
  }

  attentionMaps(work: () => unknown): AttentionMap[] {
    const maps: AttentionMap[] = (this.tape.attentionMaps = []);
    try {
      this.infer(work);
    } finally {
      this.tape.attentionMaps = undefined;
    }
    return maps;
  }

  /** Every weight, frozen ones too. */
  save(into: Float32Array = new Float32Array(countOf(this.weights))): Float32Array {
    let at = 0;
    for (const weight of this.weights) {
      into.set(valuesOf(weight), at);
      at += sizeOf(weight.shape);
    }
    return into;
  }

  load(saved: Float32Array): void {
    const count = countOf(this.weights);
    if (saved.length !== count)
      throw new RangeError(`The network has ${count} weights, not ${saved.length}.`);
    let at = 0;
    for (const weight of this.weights) valuesOf(weight).set(saved.subarray(at, (at += sizeOf(weight.shape))));
  }
}

function countOf(weights: Tensor[]): number {
  return weights.reduce((sum, weight) => sum + sizeOf(weight.shape), 0);
}
