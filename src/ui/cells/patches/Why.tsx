import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import type { PatchesResult } from "../../../notebook/kinds/patches/result.ts";
import { valueOfToken, VOCABULARY } from "../../../patching/tokeniser.ts";
import { formatNumber, formatPercent } from "../../../work/words.ts";
import { Axes } from "../../charts/Axes.tsx";
import { Bars } from "../../charts/Bars.tsx";
import { Figure } from "../../charts/Figure.tsx";
import { rowLabel } from "../../charts/timeline/timeAxis.ts";
import { Finding } from "../../parts/Finding.tsx";
import { IconButton } from "../../parts/IconButton.tsx";
import { Table } from "../../parts/Table.tsx";
import type { ViewProps } from "../views.ts";
import { rowAfter, type Step, STEPS } from "./stepping.ts";
import { CONDITION_LABELS, flipping, headline, reason } from "./wording.ts";

/** The predicted distribution is drawn as far as this share of its peak, and a margin beyond. */
const UNLIKELY = 0.02;
const MARGIN_TOKENS = 12;

export function Why(props: ViewProps<PatchesResult>): ReactNode {
  const { result, set } = props;
  const { verdict, start, times, stability, cuts } = result;
  const { flip, point } = verdict;
  const index = cuts.starts.indexOf(point);
  const survival = (shares?: Float32Array): string => formatPercent(shares?.[index] ?? NaN, 0);
  const stepper = (step: Step): ReactNode => {
    const row = rowAfter(props, step);
    return (
      <IconButton
        icon={step.forward ? ChevronRight : ChevronLeft}
        label={`${step.label} (${step.key === step.key.toUpperCase() ? "Shift + " : ""}${step.key.toUpperCase()})`}
        disabled={row === undefined}
        onClick={() => set({ point: row! })}
      />
    );
  };
  return (
    <div className="columns">
      <div className="stack">
        <Finding title={headline(result)} place={rowLabel(times, start + point)}>
          {reason(result)} {flipping(result)}{" "}
          {stability &&
            index > 0 &&
            `It survives ${survival(stability.noise?.shares)} of noisy and ${survival(stability.shift.shares)} of shifted trials.`}
        </Finding>
        <Table
          label="Conditions"
          rows={verdict.conditions}
          columns={[
            { label: "Condition", cell: ({ name }) => CONDITION_LABELS[name] },
            { label: "Value", cell: ({ value }) => formatNumber(value) },
            { label: "Threshold", cell: ({ threshold }) => formatNumber(threshold) },
            { label: "Quantile", cell: ({ quantile }) => formatNumber(quantile) },
            { label: "Holds", cell: ({ held, required }) => (!required ? "Ignored" : held ? "Yes" : "No") },
          ]}
        />
        <div className="row aside" data-no-export>
          <span className="row">
            {stepper(STEPS[0])} Cut {stepper(STEPS[1])}
          </span>
          <span className="row">
            {stepper(STEPS[2])} Near miss {stepper(STEPS[3])}
          </span>
          {flip && (
            <button
              className="button"
              onClick={() => set({ [flip.parameter]: flip.value, point: start + point })}
            >
              Try quantile {flip.value}
            </button>
          )}
        </div>
      </div>
      <div className="stack">
        <Predicted result={result} />
        <p className="aside" data-no-export>
          Click any point for its verdict, and drag the dashed thresholds. On the plot, N and P step from cut
          to cut, and with Shift to near misses.
        </p>
      </div>
    </div>
  );
}

function Predicted({
  result: { distribution, lanes, verdict, values, start, focus },
}: {
  result: PatchesResult;
}): ReactNode {
  if (!distribution) return null;
  const value = values[start + verdict.point];
  const token = lanes.tokens[verdict.point];
  const peak = Math.max(...distribution);
  const matters = (probability: number, at: number): boolean => probability > UNLIKELY * peak || at === token;
  const first = Math.max(0, distribution.findIndex(matters) - MARGIN_TOKENS);
  const end = Math.min(VOCABULARY, distribution.findLastIndex(matters) + 1 + MARGIN_TOKENS);
  const [low, high] = [first, end].map((edge) => valueOfToken(edge - 0.5, lanes.tokeniser));
  const chance = `${formatNumber(100 * distribution[token], 2)}%`;
  return (
    <Figure
      title="What the model expected"
      summary={`The value ${formatNumber(value)} came. It is token ${token}, which had probability ${chance}.`}
      legend={[{ label: `${formatNumber(value)} came (${chance})`, color: "var(--class-4)", shape: "line" }]}
    >
      <Axes
        height={180}
        x={{ domain: [low, high], label: focus.channelName }}
        y={{ domain: [0, 1.1 * peak], label: "Probability" }}
      >
        {(frame) => (
          <>
            <Bars frame={frame} heights={distribution.subarray(first, end)} extent={[low, high]} />
            <path
              d={`M${frame.x(valueOfToken(token, lanes.tokeniser))} ${frame.y.range().join("V")}`}
              stroke="var(--class-4)"
              strokeWidth={2}
            />
          </>
        )}
      </Axes>
    </Figure>
  );
}
