import { type ReactNode, useEffect, useState } from "react";

const SNIFFED_BYTES = 16_384;
const LINES = 8;
const LINE_LENGTH = 200;

/** The top of a text file as it stands, for when there is no table to show. Nothing for a binary file. */
export function FirstLines({ blob }: { blob?: Blob }): ReactNode {
  const [read, setRead] = useState<{ blob: Blob; text: string }>();
  useEffect(() => {
    blob
      ?.slice(0, SNIFFED_BYTES)
      .text()
      .then(
        (text) => setRead({ blob, text }),
        () => setRead(undefined),
      );
  }, [blob]);
  if (!read || read.blob !== blob || read.text.includes("\0")) return null;
  const lines = read.text
    .split(/\r\n|[\r\n]/)
    .flatMap((line, index) =>
      /^\s*([#%]|$)/.test(line) ? [] : `${String(index + 1).padStart(3)}  ${line.slice(0, LINE_LENGTH)}`,
    );
  return lines.length > 0 && <pre className="data-first-lines">{lines.slice(0, LINES).join("\n")}</pre>;
}
