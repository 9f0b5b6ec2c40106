import { linkWith } from "./notebooks.ts";
import { cell, expect, setControl, settled, test } from "./support.ts";

test("the instant scores show and obey the threshold before Run, and the network's join them after", async ({
  page,
}) => {
  await page.goto("/" + linkWith({ data: { sample: "regimes" }, anomaly: { steps: 200 } }));
  await settled(page);
  const anomaly = cell(page, "anomaly");
  await expect(anomaly).toHaveAttribute("data-status", "idle");
  await setControl(anomaly, "Threshold", 1000);
  await expect(anomaly).toContainText("No later row scores above 1,000");
  await setControl(anomaly, "Threshold", 1.5);
  await expect(anomaly).toContainText(/Reservoir prediction flags \d+ stretch/);

  await anomaly.getByRole("button", { name: "Run", exact: true }).click();
  await expect(anomaly).toContainText(/EntroPE reconstruction flags \d+ stretch/, { timeout: 150_000 });
  await anomaly.getByRole("tab", { name: "Flagged stretches" }).click();
  const stretches = anomaly.getByRole("group", { name: "Flagged stretches" });
  await stretches.getByRole("button").first().click();
  await expect(stretches.locator("tr.marked")).toHaveCount(1);

  await anomaly.getByRole("tab", { name: "Against the labels" }).click();
  await expect(
    anomaly.getByRole("group", { name: "Scores against the labels" }).getByRole("row"),
  ).toHaveCount(3);
});
