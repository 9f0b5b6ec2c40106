import { FileUp } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { openAnyFiles } from "../keeping/files.ts";
import { isTextField } from "../parts/TextField.tsx";
import { attempt } from "../store/notices.ts";

const INPUT_ID = "file-input";

export function chooseFiles(): void {
  document.getElementById(INPUT_ID)!.click();
}

/** The three ways in: choosing files, dropping them anywhere, and pasting files or spreadsheet cells. */
export function FileIntake(): ReactNode {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover");
      const cell = (event.target as Element).closest?.("section[data-cell]")?.id.replace("cell-", "");
      if (event.type === "drop") receive([...event.dataTransfer.files], cell);
    };
    const onPaste = ({ target, clipboardData }: ClipboardEvent): void => {
      if (isTextField(target) || !clipboardData) return;
      // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
      const text = clipboardData.getData("text/plain");
      const isTable = /[\t\n]/.test(text.trim()) && /\d/.test(text);
      receive(isTable ? [new File([text], "Pasted cells.txt")] : [...clipboardData.files]);
    };
    addEventListener("dragover", onDrag, { signal });
    addEventListener("drop", onDrag, { signal });
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setHovering(false), { signal });
    addEventListener("paste", onPaste, { signal });
    return () => listening.abort();
  }, []);

  return (
    <>
      <input
        id={INPUT_ID}
        type="file"
        multiple
        className="unseen"
        tabIndex={-1}
        aria-label="Data files or a notebook"
        onChange={({ target }) => {
          receive([...target.files!]);
          target.value = "";
        }}
      />
      {hovering && (
        <div className="drop-hint">
          <FileUp />
          Drop to open. Nothing leaves this machine.
        </div>
      )}
    </>
  );
}

function receive(files: File[], cellId?: string): void {
  void attempt(() => openAnyFiles(files, cellId));
}
