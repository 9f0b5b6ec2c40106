import { proxy, type Remote, wrap } from "comlink";
import { create } from "zustand";
import type { Engine, PackedUpdate } from "../../notebook/engine.ts";
import { Unpacker } from "../../notebook/parcels.ts";
import type { Agenda, CellCommand } from "../../notebook/scheduler.ts";
import type { Models } from "../../work/shelf.ts";
import { watchWorker } from "../../work/webWorker.ts";
import { useResults } from "./results.ts";

/** The page's line to the scheduler's worker. `fault` says why there is none. */
export const useEngine = create<{ fault?: string }>(() => ({}));

let connection: { engine: Remote<Engine>; lost: Promise<never> } | undefined;
let agenda: Agenda = { cells: [] };
let opened: { opening: number; models: Models } = { opening: 0, models: {} };

export function startEngine(): void {
  const worker = new Worker(new URL("../../../workers/scheduler.ts", import.meta.url), { type: "module" });
  const engine = wrap<Engine>(worker);
  const lost = new Promise<never>((_, reject) =>
    watchWorker(worker, (cause) => {
      worker.terminate();
      reject(new Error(cause));
    }),
  );
  lost.catch((error: Error) => {
    connection = undefined;
    useEngine.setState({ fault: error.message });
  });
  const unpacker = new Unpacker();
  void engine.listen(proxy((update: PackedUpdate) => receive(update, unpacker)));
  void engine.open(opened.models, opened.opening);
  void engine.update(agenda);
  connection = { engine, lost };
  useEngine.setState({ fault: undefined });
}

export function sendOpening(opening: number, models: Models): void {
  opened = { opening, models };
  void connection?.engine.open(models, opening);
}

export function sendAgenda(next: Agenda): void {
  agenda = next;
  void connection?.engine.update(agenda);
}

/** With the scheduler gone, any command starts a new one, which runs every cell. */
export function commandCell(id: string, command: CellCommand): void {
  if (connection) void connection.engine.command(id, command);
  else startEngine();
}

/** A call that has an answer. It rejects if the scheduler dies first. */
export async function askEngine<Answer>(ask: (engine: Remote<Engine>) => Promise<Answer>): Promise<Answer> {
  if (!connection) throw new Error("The workers have stopped. Press Retry in any cell.");
  return Promise.race([ask(connection.engine), connection.lost]);
}

function receive({ id, standing, showing, parcel, opening }: PackedUpdate, unpacker: Unpacker): void {
  // Even a parcel that comes too late is unpacked: later ones may refer to its parts.
  const unpacked = parcel && { result: unpacker.unpack(parcel) };
  if (opening !== opened.opening || !agenda.cells.some((cell) => cell.id === id)) return;
  const before = useResults.getState()[id];
  const after = { ...before, ...showing, ...unpacked, standing };
  // Hints seldom change, and new ones draw the cell's controls again.
  if (JSON.stringify(after.hints) === JSON.stringify(before?.hints)) after.hints = before?.hints;
  useResults.setState({ [id]: after });
}
