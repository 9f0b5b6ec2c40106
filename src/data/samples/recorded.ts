import { unwatched } from "../../work/stage.ts";
import type { Dataset } from "../dataset.ts";
import { resample } from "../prepare/resample.ts";
import { readFiles } from "../read.ts";
import { NO_CORRECTIONS } from "../read/reading.ts";

/** A table from sample-data/, which the build turns into a chunk that loads on demand. Absent times become gaps. */
export function recorded(load: () => Promise<{ default: string }>): () => Promise<Dataset> {
  return async () => {
    const files = [{ id: "", name: "sample.csv", blob: new Blob([(await load()).default]) }];
    const { dataset } = await readFiles.compute({ files, corrections: NO_CORRECTIONS }, unwatched);
    return resample(dataset, "auto");
  };
}
