import { Check, Copy, Download, FileText } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { filesOf } from "../../keeping/document.ts";
import { linkTo } from "../../keeping/link.ts";
import { messageOf } from "../../work/errors.ts";
import { Callout } from "../parts/Callout.tsx";
import { showDialog } from "../store/display.ts";
import { useNotebook } from "../store/notebook.ts";
import { attempt } from "../store/notices.ts";
import { downloadCurrent, downloadReport } from "./files.ts";
import { inBrief } from "./KeepingNotices.tsx";

export function Share(): ReactNode {
  const then = (action: () => unknown) => (): void => {
    showDialog(undefined);
    void attempt(action);
  };
  return (
    <>
      <Link />
      <div className="columns share-files">
        <button className="card" onClick={then(downloadCurrent)}>
          <strong>
            <Download /> Download the notebook
          </strong>
          <span className="aside">One file with the cells, the data and the trained models.</span>
        </button>
        <button className="card" onClick={then(downloadReport)}>
          <strong>
            <FileText /> Export a report
          </strong>
          <span className="aside">One web page with the plots, results and settings.</span>
        </button>
      </div>
    </>
  );
}

function Link(): ReactNode {
  const notebook = useNotebook(({ history }) => history.present);
  const [{ link, fault }, setMade] = useState<{ link?: string; fault?: string }>({});
  const [copied, setCopied] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    linkTo(notebook, location.href).then(
      (link) => setMade({ link }),
      (error: unknown) => setMade({ fault: messageOf(error) }),
    );
  }, [notebook]);
  const copy = (): void => {
    // Where the clipboard is not to be had, the link is at least ready for the user to copy.
    field.current!.select();
    navigator.clipboard?.writeText(link!).then(
      () => setCopied(true),
      () => {},
    );
  };

  if (fault) return <Callout tone="fault">{fault}</Callout>;
  const names = filesOf(notebook).map((file) => file.name);
  const isLocal = ["127.0.0.1", "localhost"].includes(location.hostname);
  return (
    <>
      <div className="share-link">
        <input
          ref={field}
          aria-label="Link to this notebook"
          readOnly
          value={link ?? ""}
          onFocus={({ target }) => target.select()}
        />
        <button className="button primary" disabled={!link} onClick={copy} aria-live="polite">
          {copied ? <Check /> : <Copy />}
          {copied ? "Copied" : "Copy the link"}
        </button>
        <p className="aside">
          The link holds the cells, their settings and their seeds.
          {isLocal &&
            " It points at this machine's own address, so whoever opens it needs Echoscope running there too."}
        </p>
      </div>
      {names.length > 0 && (
        <Callout tone="warning">
          Your data is not in the link. Whoever opens it is asked for {inBrief(names)}. To send the data too,
          download the notebook.
        </Callout>
      )}
    </>
  );
}
