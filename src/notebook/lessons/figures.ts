import { cell, lesson, note, numbered, stepsFrom } from "./lesson.ts";

const group = "Figures from the papers";
const axes = { metric: "accuracy", xFrom: 0, xTo: 0.5, points: 6, curves: "map.kernel" };
const swept = { inputs: { cell: "classify" }, pinned: ["curveValues", "repeats"] };

const kernels = ["uniform", "sampling", "fisher", "euclidean"];
const noiseStep = stepsFrom({ sweep: { curveValues: kernels, repeats: 1 } });

export const noiseFigure = lesson(
  {
    id: "accuracy-against-noise",
    title: "Accuracy against noise",
    teaches: "The experiment of figure 4 in the model-based kernel paper, as a sweep.",
    group,
  },
  () => [
    note(
      "opening",
      "Model-based kernels under noise",
      "This is the experiment of the fourth figure in Chen, Tang, Tino and Yao, *Model-based Kernel for Efficient Time Series Analysis*. Series from three NARMA systems get Gaussian noise, and a support vector machine must tell which system made each. Unlike the paper, we tune nothing, and use a reservoir of 50 units. Press Run if the sweep pauses.",
      numbered(
        `${noiseStep("Read the curves", "sweep")}. With no noise the sampling kernel is right on **over 97%** of the test series. At a noise of $0.3$ it keeps **over 85%**, while the Euclidean distance has fallen to **about 68%**: hardly better than telling one system by its level and guessing between the others. Click a point, and open the cells above to see its map and its mistakes.`,
        `One seed is one draw. ${noiseStep("Repeat over 3 seeds", "sweep", { sweep: { repeats: 3 } })} for error bars, or ${noiseStep("add time warping", "sweep", { sweep: { curveValues: [...kernels, "dtw"] } })}. Points that are done are kept.`,
      ),
    ),
    cell("data", { sample: "narma" }, { collapsed: true }),
    cell("reservoir", { units: 50 }, { collapsed: true }),
    cell("map", {}, { collapsed: true }),
    cell("classify", { classifier: "svm" }, { collapsed: true }),
    cell(
      "sweep",
      { ...axes, x: "data.noise", curveValues: kernels },
      { ...swept, title: "Accuracy against noise" },
    ),
  ],
);

const missingStep = stepsFrom({ data: { dropPattern: "mcar" }, map: { warping: "dependent", rounds: 3 } });

export const missingFigure = lesson(
  {
    id: "accuracy-against-missing",
    title: "Accuracy against missing values",
    teaches: "The experiment of figure 3 in the cluster kernel paper, as a sweep.",
    group,
  },
  () => [
    note(
      "opening",
      "The cluster kernel with values removed",
      "This is the experiment of the third figure in Mikalsen, Bianchi, Soguero-Ruiz and Jenssen, *Time Series Cluster Kernel for Learning Similarities between Multivariate Time Series with Missing Data*. Values are removed from two classes of series, and each test series takes the class of its nearest neighbour. Press Run if the sweep pauses.",
      "Our axis is the share of all values removed. In its two selective patterns the paper removes only among high values, so ours are harsher. Our other kernels bridge each gap with a straight line, which suits these smooth series well.",
      numbered(
        `${missingStep("Remove values completely at random", "sweep")}. TCK goes from **over 95%** to **over 90%** with half of them gone, and the Euclidean distance to **about 87%**.`,
        `Remove them ${missingStep("where the other channel is high", "sweep", { data: { dropPattern: "mar" } })}, or ${missingStep("where they are high themselves", "sweep", { data: { dropPattern: "mnar" } })}.`,
        `${missingStep("Warp each channel by itself", "sweep", { map: { warping: "independent" } })}, the paper's second kind of time warping.`,
        `For speed, TCK's ensemble is a tenth of the paper's. ${missingStep("Use all 30 rounds", "sweep", { map: { rounds: 30 } })} if you can wait.`,
      ),
    ),
    cell("data", { sample: "var" }, { collapsed: true }),
    cell("reservoir", {}, { collapsed: true }),
    cell("map", { kernel: "tck", rounds: 3 }, { collapsed: true }),
    cell("classify", { classifier: "nearest" }, { collapsed: true }),
    cell(
      "sweep",
      { ...axes, x: "data.drop", curveValues: ["tck", "dtw", "gak", "euclidean"] },
      { ...swept, title: "Accuracy against missing values" },
    ),
  ],
);
