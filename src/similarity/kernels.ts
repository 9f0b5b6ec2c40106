import type { Kernel } from "./kernel.ts";
import { sampling } from "./kernels/sampling.ts";
import { uniform } from "./kernels/uniform.ts";

const table = {
  // One line a kernel.
  sampling,
  uniform,
};

export type KernelName = keyof typeof table;
export const KERNELS: Record<KernelName, Kernel> = table;
