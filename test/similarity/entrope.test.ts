import { expect, test } from "vitest";
import { randomStream } from "../../src/math/random.ts";
import { crossEntropy } from "../../src/nn/losses.ts";
import { Network } from "../../src/nn/network.ts";
import { read } from "../../src/nn/tensor.ts";
import { classifyingModel } from "../../src/similarity/classifiers/entrope.ts";
import { fileOf, runKind } from "../support/cells.ts";
import { gradientError, shake } from "../support/gradients.ts";

/** Two channels of unequal lengths with gaps. The class is where the second channel has its bump. */
function collection(seed, count, labelOf = (label) => label) {
  const random = randomStream(seed, "series");
  const lines = Array.from({ length: count }, (_, i) => {
    const length = 10 + random.integer(8);
    const channel = (height) =>
      Array.from({ length }, (_, t) => {
        const bump = height * Math.exp(-40 * (t / length - ((i % 3) + 1) / 4) ** 2);
        return random.uniform() < 0.05 ? "?" : bump + 0.2 * random.normal();
      });
    return [channel(0), channel(2), "abc"[labelOf(i % 3)]].join(":");
  });
  return ["@problemName Bumps", "@classLabel true a b c", "@data", ...lines].join("\n");
}

test("EntroPE classifies uneven series with gaps, says what it did to them, and never reads test labels", async () => {
  const classify = (labelOf?) => {
    const files = [
      fileOf("Bumps_TRAIN.ts", collection(1, 36)),
      fileOf("Bumps_TEST.ts", collection(2, 30, labelOf), true),
    ];
    return runKind("classify", { classify: { classifier: "entrope" } }, { files });
  };
  const { report, warnings } = await classify();
  expect(report.accuracy).toBeGreaterThan(0.9);
  expect(warnings.join()).toMatch(/stretched or shrunk to \d+ points.*Gaps are bridged/);
  expect((await classify((label) => (label + 1) % 3)).report.predictions).toEqual(report.predictions);
}, 60_000);

function shakenModel() {
  const network = new Network(1);
  const logitsOf = classifyingModel(network, { length: 9, channels: 2, classes: 3 });
  shake(network);
  const random = randomStream(1, "values");
  const channel = (...starts) => ({
    starts,
    values: Float32Array.from({ length: 9 }, random.normal),
    tokens: Int16Array.from({ length: 9 }, () => random.integer(256)),
  });
  return {
    network,
    logitsOf,
    series: [
      [channel(0, 4), channel(0)],
      [channel(0, 2, 4, 7), channel(0, 3, 5)],
    ],
  };
}

test("a series gets the same logits alone as beside one with more patches", () => {
  const { network, logitsOf, series } = shakenModel();
  const logits = (some) => network.infer(() => read(logitsOf(some)));
  expect(logits(series).slice(0, 3)).toEqual(logits([series[0]]));
});

test("the whole classifying model has the gradient that finite differences measure", () => {
  const { network, logitsOf, series } = shakenModel();
  expect(gradientError(network, () => crossEntropy(logitsOf(series), [2, 0]), { step: 0.002 })).toBeLessThan(
    0.03,
  );
});
