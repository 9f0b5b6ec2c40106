import { createSession } from "echoscope";

// Sixty noisy waves, slow and fast in turn.
const labels = Array.from({ length: 60 }, (_, i) => (i % 2 ? "fast" : "slow"));
const series = labels.map((label, i) =>
  Array.from(
    { length: 120 },
    (_, t) => Math.sin(i + t / (label === "fast" ? 2 : 3)) + 0.2 * Math.sin(i * t * t),
  ),
);

const session = createSession();
try {
  for (const kernel of ["uniform", "euclidean"] as const) {
    const { report } = await session.run("classify", {
      data: { series, labels },
      settings: { reservoir: { units: 30 }, map: { kernel } },
    });
    console.log(kernel, report.accuracy);
  }
} finally {
  session.close();
}
