import type { Kernel } from "./kernel.ts";
import { dtw } from "./kernels/dtw.ts";
import { ensemble } from "./kernels/ensemble.ts";
import { euclidean } from "./kernels/euclidean.ts";
import { fisher } from "./kernels/fisher.ts";
import { gak } from "./kernels/gak.ts";
import { mixture } from "./kernels/mixture.ts";
import { online } from "./kernels/online.ts";
import { sampling } from "./kernels/sampling.ts";
import { tck } from "./kernels/tck.ts";
import { uniform } from "./kernels/uniform.ts";

const table = {
  // One line a kernel.
  sampling,
  uniform,
  mixture,
  fisher,
  online,
  ensemble,
  tck,
  dtw,
  gak,
  euclidean,
};

export type KernelName = keyof typeof table;
export const KERNELS: Record<KernelName, Kernel> = table;
