import { memo, type ReactNode, Suspense, use, useCallback, useRef, useState } from "react";
import { ErrorBoundary, type FallbackProps } from "react-error-boundary";
import type { Cell } from "../../notebook/document.ts";
import type { Values } from "../../notebook/parameters.ts";
import { messageOf } from "../../work/errors.ts";
import { forgetView, loadView } from "../cells/views.ts";
import { Callout } from "../parts/Callout.tsx";
import { useInSight } from "../parts/useInSight.ts";
import { useLasting } from "../parts/useLasting.ts";
import { setParameters } from "../store/cells.ts";
import { useResults } from "../store/results.ts";

/** A cell's plots. A view that throws takes nothing else with it, and is tried again with the next result. */
export const CellView = memo(function CellView({ cell }: { cell: Cell }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const result = useResultToDraw(cell.id, useInSight(box));
  return (
    <div ref={box} className="cell-view stack">
      <ErrorBoundary
        FallbackComponent={Failure}
        resetKeys={[result]}
        onReset={({ reason }) => reason === "imperative-api" && forgetView(cell.kind)}
      >
        <Suspense>
          <Loaded cell={cell} result={result} />
        </Suspense>
      </ErrorBoundary>
    </div>
  );
});

/** Out of sight, a result is drawn once it has stood for a moment, which leaves a drag to the plots on screen. */
function useResultToDraw(id: string, inSight: boolean): unknown {
  const latest = useResults((results) => results[id]?.result);
  const [drawn, setDrawn] = useState(latest);
  const hasStood = useLasting(!inSight && latest !== drawn, latest);
  const isDue = inSight || hasStood || latest === undefined || drawn === undefined;
  if (isDue && latest !== drawn) setDrawn(latest);
  return isDue ? latest : drawn;
}

function Loaded({ cell, result }: { cell: Cell; result: unknown }): ReactNode {
  const { default: View, Placeholder } = use(loadView(cell.kind));
  const set = useCallback((values: Values) => setParameters(cell.id, values), [cell.id]);
  if (result === undefined) return Placeholder && <Placeholder cell={cell} set={set} />;
  return <View cell={cell} result={result as never} set={set} />;
}

function Failure({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  const retry = (
    <button className="button" onClick={() => resetErrorBoundary()}>
      Retry
    </button>
  );
  return (
    <Callout tone="fault" actions={retry}>
      This view could not be drawn: {messageOf(error)}
    </Callout>
  );
}
