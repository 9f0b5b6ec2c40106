import type { ReactNode } from "react";
import { Callout } from "../parts/Callout.tsx";
import { chooseFiles } from "../shell/FileIntake.tsx";
import { pointAt } from "../store/attention.ts";
import { showDialog } from "../store/display.ts";
import { useNotebook } from "../store/notebook.ts";
import { attempt } from "../store/notices.ts";
import { useKeeping } from "./current.ts";
import { downloadCurrent } from "./files.ts";

/** What stays in sight above the cells until it is put right. */
export function KeepingNotices(): ReactNode {
  return (
    <div className="keeping-notices">
      <NotSaved />
      <MissingData />
    </div>
  );
}

function NotSaved(): ReactNode {
  const message = useKeeping(({ state }) => state?.status === "failed" && state.message);
  const actions = (
    <>
      <button className="button primary" onClick={() => void attempt(downloadCurrent)}>
        Download the notebook
      </button>
      <button className="button" onClick={() => showDialog("notebooks")}>
        Your notebooks
      </button>
    </>
  );
  return (
    message && (
      <Callout tone="fault" actions={actions}>
        Your changes are not being saved. {message}
      </Callout>
    )
  );
}

function MissingData(): ReactNode {
  const cell = useNotebook(({ history, draft }) =>
    history.present.cells.find(({ id, files }) => id !== draft?.id && files?.some((file) => !file.blob)),
  );
  if (!cell?.files) return null;
  const names = cell.files.map((file) => file.name);
  const choose = (
    <button className="button primary" onClick={() => (pointAt(cell.id), chooseFiles())}>
      Choose the {names.length > 1 ? "files" : "file"}
    </button>
  );
  return (
    <Callout tone="warning" actions={choose}>
      The data was not in the link. “{cell.title}” needs your copy of {inBrief(names)}.
    </Callout>
  );
}

export function inBrief(names: string[]): string {
  const listed = names.length > 4 ? [...names.slice(0, 3), `${names.length - 3} more files`] : names;
  return new Intl.ListFormat("en-GB").format(listed);
}
