import { transfer } from "comlink";
import { loadSimd } from "../math/simd.ts";
import { InputError } from "../work/errors.ts";
import { createWork, type Executor, Runner } from "../work/runner.ts";
import { type Models, type Shelf, shelfWith } from "../work/shelf.ts";
import type { CellUpdate } from "./cellState.ts";
import { exportedFile, type ExportFormat } from "./exporting.ts";
import { kindNamed } from "./kinds.ts";
import { Packer, type Parcel } from "./parcels.ts";
import { type Agenda, type CellCommand, Scheduler } from "./scheduler.ts";

/** An update whose result, if it has one, travels as a parcel. */
export type PackedUpdate = CellUpdate & { parcel?: Parcel; opening?: number };

/** All that the page can ask of the scheduler's worker. */
export interface Engine {
  listen(listener: (update: PackedUpdate) => void): void;
  /**
   * Forgets the cells, to make way for another notebook and the trained models that came in its file.
   * Updates carry `opening` from then on, since the two notebooks' cells may have the same ids.
   */
  open(models: Models, opening?: number): void;
  update(agenda: Agenda): void;
  /** The trained models that the cells use. */
  models(): Models;
  command(id: string, command: CellCommand): void;
  export(id: string, kind: string, name: string, format: ExportFormat): Promise<Blob>;
}

export function createEngine(pool: Executor, shelf?: Shelf): Engine {
  let listener: (update: PackedUpdate) => void = () => {};
  let opening: number | undefined;
  const packer = new Packer();
  // Plans may do a little arithmetic of their own on what stages return.
  const executor: Executor = {
    size: pool.size,
    execute: async (...call) => (await Promise.all([pool.execute(...call), loadSimd()]))[0],
  };
  const emit = (update: CellUpdate): void => {
    if (!update.showing || !("result" in update.showing)) return listener({ ...update, opening });
    const { result, ...showing } = update.showing;
    const { parcel, buffers } = packer.pack(update.id, result);
    listener(transfer({ ...update, showing, parcel, opening }, buffers));
  };
  let offered: Models = {};
  let scheduler = new Scheduler(new Runner(executor, shelf), emit);
  return {
    listen: (given) => void (listener = given),
    open(models, next) {
      scheduler.update({ cells: [] });
      opening = next;
      // A new cache, so that one notebook's models never answer for another.
      if (Object.keys({ ...offered, ...models }).length > 0)
        scheduler = new Scheduler(new Runner(executor, shelfWith(models, shelf)), emit);
      offered = models;
    },
    models: () => scheduler.models(offered),
    update(agenda) {
      packer.keepOnly(agenda.cells.map((cell) => cell.id));
      scheduler.update(agenda);
    },
    command: (id, command) => scheduler.command(id, command),
    async export(id, kind, name, format) {
      const computed = scheduler.computed(id);
      if (!computed) throw new InputError("Let the cell finish, then export again.");
      const { label, read } = kindNamed(kind).exports![name];
      const exported = await read(computed.result, computed.output, createWork(executor));
      if (!exported) throw new InputError(`With these settings there is nothing to export as “${label}”.`);
      return exportedFile(exported, format);
    },
  };
}
