import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { createEngine } from "../../src/notebook/engine.ts";
import { from, optional } from "../../src/notebook/kind.ts";
import { KINDS } from "../../src/notebook/kinds.ts";
import { Unpacker } from "../../src/notebook/parcels.ts";
import { InputError } from "../../src/work/errors.ts";
import { thisThread } from "../../src/work/runner.ts";
import { heldStage, sleep, spyStage } from "../work/support.ts";

// A cell of this kind runs the stage that the test names, on its own value plus its input's.
const stages = {};
KINDS.push({
  name: "probe",
  parameters: {},
  inputs: { before: optional(from({ name: "probe" })) },
  provide: ({ parameters, inputs, work }) =>
    work.run(stages[parameters.stage], parameters.value + (inputs.before?.args ?? 0)),
  async run({ parameters, publish, work }, output) {
    if (!parameters.details) return output;
    publish(output);
    await work.run(stages[parameters.details], parameters.value);
    return output;
  },
  summary: ({ args }) => `${args}.`,
  exports: { value: { label: "Value", read: ({ args }) => ({ table: [["value", [args]]] }) } },
});

function probe(id, stage, value, before?) {
  stages[stage.name] = stage;
  return {
    id,
    kind: "probe",
    title: id,
    parameters: { stage: stage.name, value },
    inputs: before ? { before } : {},
  };
}

const quick = (options?) => spyStage((args) => ({ args }), options);

let engine;
afterEach(() => {
  engine.update({ cells: [] });
  vi.useRealTimers();
});

/** Starts an engine, and keeps what a page would know of each cell. */
function start(cells, agenda = {}, models = {}) {
  const [page, unpacker] = [{}, new Unpacker()];
  engine = createEngine(thisThread);
  engine.listen(({ id, standing, showing, parcel }) => {
    const shown = { ...page[id]?.shown, ...showing, ...(parcel && { result: unpacker.unpack(parcel) }) };
    page[id] = { ...standing, shown, updates: (page[id]?.updates ?? 0) + 1 };
  });
  engine.open(models);
  engine.update({ cells, ...agenda });
  const reaches = (expected) =>
    vi.waitFor(() => expect(page).toMatchObject(expected), { timeout: 10_000, interval: 5 });
  return { page, reaches };
}

const done = (args) => ({ status: "done", shown: { result: { args } } });

test("a change reruns that cell and those after it, and no other", async () => {
  const stage = quick();
  const cells = (value) => [probe("a", stage, 1), probe("b", stage, value, "a"), probe("c", stage, 100, "b")];
  const { page, reaches } = start(cells(10));
  await reaches({ a: done(1), b: done(11), c: done(111) });
  const { updates } = page.a;
  engine.update({ cells: cells(20) });
  await reaches({ a: { updates }, b: done(21), c: done(121) });
  expect(stage.calls).toEqual([1, 11, 111, 21, 121]);
});

test("of 200 rapid changes the last wins, and most are never computed", async () => {
  const stage = spyStage((args) => sleep(20).then(() => ({ args })));
  const { reaches } = start([probe("a", stage, 0)]);
  for (let value = 1; value <= 200; value++) engine.update({ cells: [probe("a", stage, value)] });
  await reaches({ a: done(200) });
  expect(stage.calls).toEqual([0, 200]);
});

test("a slow run is cancelled for a newer one, and the old result shows meanwhile", async () => {
  const held = heldStage();
  held.release(1);
  const { reaches } = start([probe("a", held, 1)]);
  await reaches({ a: done(1) });
  engine.update({ cells: [probe("a", held, 2)] });
  await reaches({ a: { ...done(1), status: "running" } });
  engine.update({ cells: [probe("a", held, 3)] });
  held.release(3);
  await reaches({ a: done(3) });
  await vi.waitFor(() => expect(held.cancelled).toEqual([2]));
});

test("a run that has shown an early result makes way at once", async () => {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const [stage, held] = [quick(), heldStage()];
  stages[held.name] = held;
  const cells = (value) => [
    { ...probe("a", stage, value), parameters: { stage: stage.name, value, details: held.name } },
  ];
  const { reaches } = start(cells(1));
  engine.update({ cells: cells(2) });
  await reaches({ a: { ...done(2), status: "running" } });
  expect(stage.calls).toEqual([1, 2]);
});

test("cancelling stops the cells that share the work, and Run starts them again", async () => {
  const held = heldStage();
  const { reaches } = start([probe("a", held, 1), probe("b", quick(), 10, "a")]);
  await vi.waitFor(() => expect(held.calls).toEqual([1]));
  engine.command("a", "cancel");
  await reaches({ a: { status: "idle", message: "Cancelled." }, b: { status: "idle" } });
  await vi.waitFor(() => expect(held.cancelled).toEqual([1]));
  held.release(1);
  engine.command("a", "run");
  await reaches({ a: done(1), b: done(11) });
});

test("deleting a cell stops its work", async () => {
  const held = heldStage();
  start([probe("a", held, 1)]);
  await vi.waitFor(() => expect(held.calls).toEqual([1]));
  engine.update({ cells: [] });
  await vi.waitFor(() => expect(held.cancelled).toEqual([1]));
});

test("bad input fails its cell with no Retry, holds up later cells, and spares the others", async () => {
  const refusing = spyStage(() => Promise.reject(new InputError("Too short.")));
  const { reaches } = start([probe("a", refusing, 1), probe("b", quick(), 1, "a"), probe("c", quick(), 5)]);
  await reaches({
    a: { status: "failed", message: "Too short.", retry: false },
    b: { status: "stale", message: "Waiting for “a”, which could not run." },
    c: done(5),
  });
});

test("any other failure offers Retry, which mends later cells too", async () => {
  const compute = vi.fn().mockRejectedValue(new Error("A worker died."));
  const { reaches } = start([probe("a", spyStage(compute), 1), probe("b", quick(), 10, "a")]);
  await reaches({ a: { status: "failed", retry: true }, b: { status: "failed", retry: true } });
  compute.mockImplementation((args) => ({ args }));
  engine.command("a", "run");
  await reaches({ a: done(1), b: done(11) });
});

test("long work waits for Run, and less is long in a notebook from elsewhere", async () => {
  const cells = [
    probe("short", quick({ seconds: () => 3 }), 1),
    probe("long", quick({ seconds: () => 60 }), 2),
  ];
  const { reaches } = start(cells, { untrusted: true });
  await reaches({ short: { status: "idle" }, long: { status: "idle" } });
  engine.update({ cells });
  await reaches({ short: done(1), long: { status: "idle", message: "This takes about 60 s." } });
  engine.command("long", "run");
  await reaches({ long: done(2) });
});

test("work from elsewhere is stopped when it outlasts its estimate, unless the user asked for it", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const endless = spyStage(() => new Promise(() => {}));
  const { page } = start([probe("a", endless, 1)], { untrusted: true });
  await vi.advanceTimersByTimeAsync(10_000);
  expect(page.a).toMatchObject({ status: "idle", message: expect.stringMatching(/came from elsewhere/) });
  engine.command("a", "run");
  await vi.advanceTimersByTimeAsync(10_000);
  expect(page.a.status).toBe("running");
});

test("a paused run resumes, and one that is finished early says so", async () => {
  const held = heldStage({ background: true });
  const { reaches } = start([probe("a", held, 1)]);
  await reaches({ a: { training: true } });
  engine.command("a", "pause");
  await reaches({ a: { paused: true } });
  engine.command("a", "resume");
  await reaches({ a: { paused: false } });
  engine.command("a", "finish");
  await reaches({ a: { ...done(1), stoppedEarly: true } });
});

test("a draft is computed while later cells go on reading the cell itself", async () => {
  const stage = quick();
  const { reaches } = start([probe("a", stage, 1), probe("b", stage, 10, "a")], {
    draft: probe("a", stage, 2),
  });
  await reaches({ a: done(2), b: done(11) });
});

test("gives the models in use, which spare another engine the training, for that notebook alone", async () => {
  const train = quick({ durable: true });
  const first = start([probe("a", train, 1)]);
  await first.reaches({ a: done(1) });
  const cells = [probe("a", train, 2)];
  engine.update({ cells });
  await first.reaches({ a: done(2) });
  const models = structuredClone(engine.models());
  expect(Object.values(models).map((entry) => entry.result)).toEqual([{ args: 2 }]);

  const second = start(cells, {}, models);
  await second.reaches({ a: done(2) });
  expect(train.calls).toEqual([1, 2]);
  engine.open({});
  engine.update({ cells });
  await vi.waitFor(() => expect(train.calls).toEqual([1, 2, 2]));
});

test("exports a finished cell, and refuses one that is still running", async () => {
  const held = heldStage();
  const { reaches } = start([probe("a", held, 4)]);
  await expect(engine.export("a", "probe", "value", "csv")).rejects.toThrow(/Let the cell finish/);
  held.release(4);
  await reaches({ a: done(4) });
  expect(await (await engine.export("a", "probe", "value", "csv")).text()).toBe("value\r\n4\r\n");
});
