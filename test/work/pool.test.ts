import { expose } from "comlink";
import { afterEach, expect, test, vi } from "vitest";
import { Cancelled, Control } from "../../src/work/control.ts";
import { InputError } from "../../src/work/errors.ts";
import { createPool } from "../../src/work/pool.ts";
import { createStageServer } from "../../src/work/stageServer.ts";
import { heldStage, sleep, spyStage } from "./support.ts";

let pool;
afterEach(() => pool.close());

/** A pool whose workers are stage servers on this thread, behind real message channels. */
function start(size, prepare = async () => {}) {
  const workers = [];
  pool = createPool((die) => {
    const { port1, port2 } = new MessageChannel();
    expose(createStageServer(prepare), port2);
    const worker = { endpoint: port1, die, terminate: vi.fn(() => port1.close()) };
    workers.push(worker);
    return worker;
  }, size);
  return workers;
}

const run = (stage, args, control = new Control(), report = () => {}) =>
  pool.execute(stage, args, control, report);
const echo = spyStage((args) => args);

test("runs as many stages at once as it has workers, and queues the rest", async () => {
  start(2);
  const held = heldStage();
  const results = Promise.all([1, 2, 3].map((x) => run(held, x)));
  await vi.waitFor(() => expect(held.calls).toHaveLength(2));
  await sleep(20);
  expect(held.calls).toEqual([1, 2]);
  [1, 2, 3].forEach(held.release);
  expect((await results).map((result) => result.args)).toEqual([1, 2, 3]);
});

test("training leaves the other workers free", async () => {
  start(1);
  const train = heldStage({ background: true });
  const training = run(train, 1);
  expect(await run(echo, "slider")).toBe("slider");
  train.release(1);
  await training;
});

test("passes on progress, and transfers a result's arrays", async () => {
  start(1);
  const made = new Float64Array(8);
  const report = vi.fn();
  const making = spyStage(
    async (_, job) => (job.report({ fraction: 0.5, label: "Half" }), await sleep(30), { made }),
  );
  expect((await run(making, 0, undefined, report)).made).toHaveLength(8);
  expect(made).toHaveLength(0);
  expect(report).toHaveBeenCalledWith({ fraction: 0.5, label: "Half" });
});

test("an InputError stays one, and costs no worker", async () => {
  const workers = start(1);
  await expect(
    run(
      spyStage(() => Promise.reject(new InputError("Too short."))),
      0,
    ),
  ).rejects.toThrow(InputError);
  await expect(run(echo, () => {})).rejects.toThrow(/clone/);
  expect(await run(echo, 1)).toBe(1);
  expect(workers).toHaveLength(1);
});

test("a cancelled stage stops, and a cancelled one in the queue never starts", async () => {
  start(1);
  const held = heldStage();
  const control = new Control();
  const outcomes = Promise.allSettled([run(held, 1, control), run(held, 2, control)]);
  await vi.waitFor(() => expect(held.calls).toEqual([1]));
  control.cancel();
  expect((await outcomes).map((outcome) => outcome.reason)).toEqual([new Cancelled(), new Cancelled()]);
  expect(held.calls).toEqual([1]);
});

test("a stage that ignores its cancellation loses its worker", async () => {
  const workers = start(1);
  const control = new Control();
  const deaf = run(
    spyStage(() => new Promise(() => {})),
    0,
    control,
  );
  control.cancel();
  await expect(deaf).rejects.toThrow(Cancelled);
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(await run(echo, 1)).toBe(1);
});

test("a worker that dies rejects its call, and its replacement takes the queue", async () => {
  const workers = start(1);
  const [doomed, queued] = [
    run(
      spyStage(() => new Promise(() => {})),
      0,
    ),
    run(echo, 2),
  ];
  workers[0].die("Killed.");
  await expect(doomed).rejects.toThrow("Killed.");
  expect(await queued).toBe(2);
});

test("a worker that runs out of memory is replaced, and says so", async () => {
  const workers = start(1);
  await expect(
    run(
      spyStage(() => new Float64Array(2 ** 50)),
      0,
    ),
  ).rejects.toThrow(/ran out of memory/);
  expect(workers[0].terminate).toHaveBeenCalled();
});

test("a refusal that speaks of memory is not taken for a worker's failure", async () => {
  start(1);
  const refusing = spyStage(() => Promise.reject(new InputError('There is no column "out of memory".')));
  await expect(run(refusing, 0)).rejects.toThrow(InputError);
});

test("a script that never loads fails each call once, and starts no loop", async () => {
  const spawn = vi.fn(
    (die) => (setTimeout(die, 1, "No script."), { endpoint: new MessageChannel().port1, terminate() {} }),
  );
  pool = createPool(spawn, 1);
  for (const x of [1, 2]) await expect(run(echo, x)).rejects.toThrow("No script.");
  await sleep(20);
  expect(spawn).toHaveBeenCalledTimes(2);
});

test("a worker that cannot even be constructed fails the calls, not the pool", async () => {
  let [allowed, kill] = [true, undefined];
  pool = createPool((die) => {
    if (!allowed) throw new Error("No more threads.");
    [allowed, kill] = [false, die];
    return { endpoint: new MessageChannel().port1, terminate() {} };
  }, 1);
  const outcomes = Promise.allSettled([run(echo, 1), run(echo, 2)]);
  kill("Killed.");
  expect((await outcomes).map((outcome) => outcome.reason.message)).toEqual(["Killed.", "No more threads."]);
});

test("preparation that failed is tried again with the next stage", async () => {
  const prepare = vi.fn().mockRejectedValue(new Error("No WebAssembly."));
  start(1, prepare);
  await expect(run(echo, 1)).rejects.toThrow("No WebAssembly.");
  prepare.mockResolvedValue();
  expect(await run(echo, 1)).toBe(1);
});

test("closing rejects what is pending, and starts no worker afterwards", async () => {
  const workers = start(1);
  const outcomes = Promise.allSettled([run(echo, 1), run(echo, 2)]);
  pool.close();
  expect((await outcomes).map((outcome) => outcome.status)).toEqual(["rejected", "rejected"]);
  await expect(run(echo, 3)).rejects.toThrow(Cancelled);
  expect(workers).toHaveLength(1);
});
