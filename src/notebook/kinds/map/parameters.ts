import { SCALINGS } from "../../../similarity/collection.ts";
import type { KernelSettings } from "../../../similarity/kernel.ts";
import { KERNELS } from "../../../similarity/kernels.ts";
import { LAYOUTS } from "../../../similarity/map/layout.ts";
import { autoNumber, choice, list, number, seed, text, toggle } from "../../parameters.ts";

/** A setting shows only beside the kernels that read it. */
function readBy(setting: keyof KernelSettings): { kernel: string[] } {
  const readers = Object.entries(KERNELS).filter(([, kernel]) => kernel.reads.includes(setting));
  return { kernel: readers.map(([name]) => name) };
}

export const mapParameters = {
  kernel: choice(KERNELS, {
    label: "Kernel",
    help: "How series are compared. Ensemble is most accurate; TCK suits gaps.",
    default: "sampling",
    primary: true,
  }),
  window: autoNumber({
    label: "Window",
    help: "Points in each window of a recording. Each window is one dot.",
    min: 2,
    max: 1_000_000,
    integer: true,
    log: true,
    primary: true,
    perData: true,
  }),
  ridge: autoNumber({
    label: "Ridge",
    help: "Penalty on a readout's weights. Raise it for short or noisy series.",
    min: 1e-6,
    max: 10_000,
    log: true,
    primary: true,
    when: readBy("ridge"),
  }),
  layout: choice(LAYOUTS, {
    label: "Layout",
    help: "How the distances are flattened to two dimensions.",
    default: "classical",
    primary: true,
  }),
  stride: autoNumber({
    label: "Stride",
    help: "Points from the start of one window to the start of the next.",
    min: 1,
    max: 1_000_000,
    integer: true,
    log: true,
    perData: true,
    group: "Series",
  }),
  scaling: choice(SCALINGS, {
    label: "Scaling",
    help: "Scaling each series by itself ignores its level and size. Automatic does so for very unequal sizes.",
    default: "auto",
    group: "Series",
  }),
  gamma: number({
    label: "Kernel sharpness γ",
    help: "The kernel matrix and kernel PCA use exp(−γ d² / median d²).",
    default: 1,
    min: 0.001,
    max: 100,
    log: true,
    group: "Kernel",
    when: {
      kernel: Object.keys(KERNELS).filter((name) => !KERNELS[name as keyof typeof KERNELS].fromKernel),
    },
  }),
  washout: autoNumber({
    label: "Washout",
    help: "First states left out of each fit, up to half a series.",
    min: 0,
    max: 1000,
    integer: true,
    group: "Kernel",
    when: readBy("washout"),
  }),
  bootstrap: toggle({
    label: "Block bootstrap",
    help: "Draw states from series resampled to five times their length.",
    default: false,
    group: "Kernel",
    when: readBy("bootstrap"),
  }),
  forgetting: number({
    label: "Forgetting factor",
    help: "Each step multiplies the weight of all earlier steps by this. 1 forgets nothing.",
    default: 1,
    min: 0.9,
    max: 1,
    group: "Kernel",
    when: readBy("forgetting"),
  }),
  rounds: number({
    label: "Rounds",
    help: "Mixtures fitted for each number of components.",
    default: 30,
    min: 1,
    max: 100,
    integer: true,
    group: "Kernel",
    when: readBy("rounds"),
  }),
  components: autoNumber({
    label: "Most components",
    help: "Mixtures have from 2 to this many components.",
    min: 2,
    max: 100,
    integer: true,
    group: "Kernel",
    when: readBy("components"),
  }),
  band: number({
    label: "Warping band",
    help: "How far an alignment may stray from the diagonal, as a share of the length.",
    default: 0.1,
    min: 0,
    max: 1,
    group: "Kernel",
    when: readBy("band"),
  }),
  warping: choice(
    { dependent: "Together", independent: "Each by itself" },
    {
      label: "Warp channels",
      help: "One alignment for all channels, or one for each.",
      default: "dependent",
      group: "Kernel",
      when: readBy("warping"),
    },
  ),
  seed,
  compare: list({
    label: "Series to compare",
    help: "Two series or windows, counting from 0, whose readouts are shown side by side.",
    hidden: true,
    perData: true,
  }),
  compareChannel: text({
    label: "Channel to compare",
    help: "The channel whose readouts are shown side by side. Automatic is the first.",
    hidden: true,
    perData: true,
  }),
};
