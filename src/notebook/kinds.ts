import { InputError } from "../work/errors.ts";
import type { Kind } from "./kind.ts";
import { anomalyKind } from "./kinds/anomaly.ts";
import { classifyKind } from "./kinds/classify.ts";
import { clusterKind } from "./kinds/cluster.ts";
import { bandsKind } from "./kinds/bands.ts";
import { dataKind } from "./kinds/data.ts";
import { forecastKind } from "./kinds/forecast.ts";
import { mapKind } from "./kinds/map.ts";
import { noteKind } from "./kinds/note.ts";
import { patchesKind } from "./kinds/patches.ts";
import { reservoirKind } from "./kinds/reservoir.ts";
import { sweepKind } from "./kinds/sweep.ts";

/** Every cell kind, in the order the menus list them. Importing this also registers every stage. */
export const KINDS: Kind[] = [
  // One line a kind.
  dataKind,
  reservoirKind,
  mapKind,
  classifyKind,
  clusterKind,
  patchesKind,
  forecastKind,
  bandsKind,
  anomalyKind,
  sweepKind,
  noteKind,
];

export function kindNamed(name: string): Kind {
  const kind = KINDS.find((candidate) => candidate.name === name);
  if (!kind) throw new InputError(`There is no cell kind "${name}".`);
  return kind;
}
