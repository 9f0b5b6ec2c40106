import { openFile } from "../cli/files.ts";
import type { SourceFile } from "../notebook/document.ts";
import { InputError } from "../work/errors.ts";
import { hashOf } from "../work/hash.ts";

/** NaN or null is a missing value. */
type Values = ArrayLike<number | null>;

export type Source =
  /** A path or an http(s) address. */
  | string
  /** A file's content in any format that Echoscope reads. */
  | { name: string; content: string | Uint8Array | Blob }
  /** A recording or a collection: each series is its values, or its values a channel. */
  | { series: (Values | Values[])[]; labels?: ArrayLike<string | number> };

/** Every source becomes a file, so that it takes the same road as one dropped on the page. */
export function sourceFiles(sources: Source | Source[]): Promise<SourceFile[]> {
  return Promise.all(
    [sources].flat().map((source) => {
      if (typeof source === "string") return openFile(source);
      return "series" in source
        ? fileHolding("series.ts", asTsFormat(source))
        : fileHolding(source.name, source.content);
    }),
  );
}

async function fileHolding(name: string, content: string | Uint8Array | Blob): Promise<SourceFile> {
  const blob = new Blob([content as BlobPart]);
  return { id: hashOf([name, new Uint8Array(await blob.arrayBuffer())]), name, blob };
}

/** The sktime format, which leaves a reader nothing to guess. */
function asTsFormat({ series, labels }: Extract<Source, { series: unknown }>): string {
  if (labels && labels.length !== series.length)
    throw new InputError(`There are ${labels.length} labels for ${series.length} series. Give one a series.`);
  const names = labels && Array.from(labels, String);
  const awkward = names?.find((name) => !/^[^\s:]+$/.test(name));
  if (awkward !== undefined) throw new InputError(`The label "${awkward}" must be one word with no colon.`);
  const lines = series.map((one, index) => {
    if (typeof one !== "object") throw new InputError("`series` is a list of series. Give one as [values].");
    const channels = (typeof one[0] === "object" && one[0] !== null ? one : [one]) as Values[];
    const spelled = channels.map((values) =>
      Array.from(values, (value) => (value === null || Number.isNaN(value) ? "?" : value)).join(),
    );
    return [...spelled, ...(names ? [names[index]] : [])].join(":");
  });
  const classes = names ? `true ${[...new Set(names)].join(" ")}` : "false";
  return ["@problemName series", "@timeStamps false", `@classLabel ${classes}`, "@data", ...lines].join("\n");
}
