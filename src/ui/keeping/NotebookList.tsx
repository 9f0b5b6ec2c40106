import { Download, FilePlus, Trash2 } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { storageTrouble } from "../../keeping/database.ts";
import { deleteNotebook, type Listed, listNotebooks, loadNotebook } from "../../keeping/storage.ts";
import { counted, formatNumber } from "../../work/words.ts";
import { Callout } from "../parts/Callout.tsx";
import { IconButton } from "../parts/IconButton.tsx";
import { showDialog } from "../store/display.ts";
import { attempt } from "../store/notices.ts";
import { saveNow, useKeeping } from "./current.ts";
import { downloadCurrent, downloadNotebook, newNotebook } from "./files.ts";
import { openInstead, openStored } from "./start.ts";

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function NotebookList(): ReactNode {
  const [{ listed, fault }, setFound] = useState<{ listed?: Listed[]; fault?: string }>({});
  const refresh = (): Promise<void> =>
    // Deleting one may have made room for this one.
    saveNow()
      .then(listNotebooks)
      .then(
        (listed) => setFound({ listed }),
        (error: unknown) => setFound({ fault: storageTrouble(error) }),
      );
  useEffect(() => void refresh(), []);
  return (
    <>
      {fault && <Callout tone="fault">{fault}</Callout>}
      {listed?.length === 0 && (
        <p className="aside">None yet. A notebook is kept here from its first change.</p>
      )}
      <ul className="notebooks">
        {listed?.map((notebook) => (
          <Row key={notebook.id} notebook={notebook} onDeleted={refresh} />
        ))}
      </ul>
      <div className="row notebooks-foot">
        <p className="aside">These are in this browser only. Download any that you cannot afford to lose.</p>
        <button className="button" onClick={() => leaveFor(newNotebook)}>
          <FilePlus /> New notebook
        </button>
      </div>
    </>
  );
}

function Row({ notebook, onDeleted }: { notebook: Listed; onDeleted(): unknown }): ReactNode {
  const { id, title, savedAt, cellCount, dataBytes } = notebook;
  const isOpen = useKeeping((keeping) => keeping.id === id);
  const [asking, setAsking] = useState(false);
  const details = [
    isOpen && "Open now",
    WHEN.format(savedAt),
    counted(cellCount, "cell"),
    dataBytes > 0 && `${sizeInWords(dataBytes)} of data`,
  ];
  const download = async (): Promise<void> =>
    isOpen ? downloadCurrent() : downloadNotebook(await loadNotebook(id));
  const remove = async (): Promise<void> => {
    if (isOpen && !(await openInstead(id))) return;
    await deleteNotebook(id);
    onDeleted();
  };
  return (
    <li>
      <button
        className="card"
        aria-current={isOpen || undefined}
        onClick={() => leaveFor(() => isOpen || openStored(id))}
      >
        <strong>{title}</strong>
        <span className="aside">{details.filter(Boolean).join(" · ")}</span>
      </button>
      {asking ? (
        <>
          <button className="button" onClick={() => void attempt(remove)}>
            Delete for good
          </button>
          <button className="button quiet" autoFocus onClick={() => setAsking(false)}>
            Keep
          </button>
        </>
      ) : (
        <>
          <IconButton icon={Download} label={`Download ${title}`} onClick={() => void attempt(download)} />
          <IconButton icon={Trash2} label={`Delete ${title}`} onClick={() => setAsking(true)} />
        </>
      )}
    </li>
  );
}

function leaveFor(action: () => unknown): void {
  showDialog(undefined);
  void attempt(action);
}

function sizeInWords(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${formatNumber(bytes / 1e6, 2)} MB`;
}
