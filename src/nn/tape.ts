import type { Random } from "../math/random.ts";
import { Arena, type Routines } from "../math/simd.ts";
import { requireMemory } from "../work/errors.ts";
import type { AttentionMap } from "./attention.ts";

/**
 * The memory of one network, and the record of one pass through it. Weights lie at the bottom of the arena.
 * A pass stacks its tensors above them and drops them all at its end, so every step reuses the same bytes.
 */
export class Tape {
  readonly arena = new Arena();
  readonly routines: Routines = this.arena.routines;
  /** Gradients are being recorded and dropout is on. */
  training = false;
  /** How to pass each operation's gradient to its inputs, in the order the operations ran. */
  readonly backwardSteps: (() => void)[] = [];
  /** While this is set, each attention adds its weights to it. */
  attentionMaps: AttentionMap[] | undefined;

  constructor(readonly dropoutRandom: Random) {}

  /** Room for `count` four-byte numbers, and a spare vector that the routines may spill into. */
  allocate(count: number): number {
    const bytes = count * 4 + 16;
    requireMemory(this.arena.top + bytes, "Use a shorter window or a smaller model.");
    return this.arena.allocate(bytes);
  }

  zeros(count: number): number {
    const address = this.allocate(count);
    this.arena.f32(address, count + 4).fill(0);
    return address;
  }

  /** Runs `work`, then frees every tensor that it made. */
  pass<Result>(training: boolean, work: () => Result): Result {
    const top = this.arena.top;
    this.training = training;
    try {
      return work();
    } finally {
      this.arena.top = top;
      this.training = false;
      this.backwardSteps.length = 0;
    }
  }
}
