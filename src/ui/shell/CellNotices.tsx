import { Play } from "lucide-react";
import type { ReactNode } from "react";
import type { Standing } from "../../notebook/cellState.ts";
import type { CellCommand } from "../../notebook/scheduler.ts";
import { formatSeconds } from "../../work/words.ts";
import { Callout } from "../parts/Callout.tsx";
import { setParameters } from "../store/cells.ts";
import { commandCell } from "../store/engine.ts";
import { useNotebook } from "../store/notebook.ts";
import { discardDraft } from "../store/opening.ts";
import { useResults } from "../store/results.ts";

interface NoticeProps {
  id: string;
  standing: Standing;
}

/** Why the cell is not done, and what the user can do about it. */
export function StandingNotice({
  id,
  standing: { status, message, retry, stoppedEarly },
}: NoticeProps): ReactNode {
  const isDraft = useNotebook(({ draft }) => draft?.id === id);
  const discard = isDraft && (
    <button className="button" onClick={discardDraft}>
      Keep the previous data
    </button>
  );
  if (stoppedEarly) {
    return (
      <Callout actions={<CommandButton id={id} command="run" label="Run in full" />}>
        Stopped early, with the best result so far.
      </Callout>
    );
  }
  if (!message) return null;
  const actions = (
    <>
      {status === "idle" && <CommandButton id={id} command="run" label="Run" />}
      {retry && <CommandButton id={id} command="run" label="Retry" />}
      {discard}
    </>
  );
  return (
    <Callout tone={status === "failed" ? "fault" : "plain"} actions={actions}>
      {message}
    </Callout>
  );
}

export function Progress({ id, standing: { progress, training, paused } }: NoticeProps): ReactNode {
  const left = progress?.secondsLeft && !paused ? `, about ${formatSeconds(progress.secondsLeft)} left` : "";
  return (
    <div className="progress">
      <progress aria-label="Progress" value={progress?.fraction ?? 0} />
      <span>{`${paused ? "Paused" : (progress?.label ?? "Working")}${left}`}</span>
      {(training || paused) && (
        <>
          <CommandButton id={id} command={paused ? "resume" : "pause"} label={paused ? "Resume" : "Pause"} />
          <CommandButton
            id={id}
            command="finish"
            label="Stop"
            help="Stop, and keep the best weights so far"
          />
        </>
      )}
      <CommandButton id={id} command="cancel" label="Cancel" />
    </div>
  );
}

export function Warnings({ id }: { id: string }): ReactNode {
  const warnings = useResults((results) => results[id]?.warnings);
  return warnings?.map(({ message, fix }, index) => (
    <Callout
      key={index}
      tone="warning"
      actions={
        fix && (
          <button className="button" onClick={() => setParameters(id, fix.parameters)}>
            {fix.label}
          </button>
        )
      }
    >
      {message}
    </Callout>
  ));
}

interface CommandButtonProps {
  id: string;
  command: CellCommand;
  label: string;
  help?: string;
}

function CommandButton({ id, command, label, help }: CommandButtonProps): ReactNode {
  const isRun = label === "Run";
  return (
    <button
      className={isRun ? "button primary" : "button"}
      title={help}
      onClick={() => commandCell(id, command)}
    >
      {isRun && <Play />}
      {label}
    </button>
  );
}
