import { describe, expect, test, vi } from "vitest";
import { Cache } from "../../src/work/cache.ts";
import { Cancelled } from "../../src/work/control.ts";
import { NeedsRun } from "../../src/work/errors.ts";
import { hashOf } from "../../src/work/hash.ts";
import { createWork, Runner, thisThread } from "../../src/work/runner.ts";
import { shelfWith } from "../../src/work/shelf.ts";
import { plan } from "../../src/work/stage.ts";
import { heldStage, memoryShelf, scopeWith, sleep, spyStage } from "./support.ts";

describe("caching", () => {
  test("computes a call once, whether it is asked again meanwhile or later", async () => {
    const double = spyStage(({ x }) => 2 * x);
    const work = createWork();
    expect(await Promise.all([1, 1, 2].map((x) => work.run(double, { x })))).toEqual([2, 2, 4]);
    await work.run(double, { x: 1 });
    expect(double.calls).toEqual([{ x: 1 }, { x: 2 }]);
  });

  test("recomputes only the stages that read what changed", async () => {
    const drive = spyStage((units) => ({ states: new Float32Array(units) }));
    const fit = spyStage(({ driven, ridge }) => driven.states.length + ridge);
    const both = plan("both", async ({ units, ridge }, work) =>
      work.run(fit, { driven: await work.run(drive, units), ridge }),
    );
    const work = createWork();
    for (const ridge of [1, 2, 1]) await work.run(both, { units: 10, ridge });
    expect([drive.calls.length, fit.calls.length]).toEqual([1, 2]);
  });

  test("does not keep a failure", async () => {
    const flaky = spyStage(vi.fn().mockRejectedValueOnce(new Error("Once")).mockReturnValue(5));
    const work = createWork();
    await expect(work.run(flaky, 0)).rejects.toThrow("Once");
    expect(await work.run(flaky, 0)).toBe(5);
  });

  test("drops the least recently used result at its memory bound", async () => {
    const big = spyStage(() => new Uint8Array(10_000));
    const work = new Runner(thisThread, undefined, new Cache(25_000)).work(scopeWith());
    for (const name of "abacab") await work.run(big, name);
    expect(big.calls.join("")).toBe("abcb");
  });

  test("hashes by content and type, whatever the order of keys", () => {
    expect(hashOf({ a: 1, b: Float64Array.of(2) })).toBe(
      hashOf({ b: Float64Array.of(2), a: 1, c: undefined }),
    );
    const arrays = [
      Float64Array.of(1, 2),
      Float64Array.of(-1, -2),
      Float64Array.of(2, 1),
      Float32Array.of(1, 2),
    ];
    const distinct = [1, "1", [1], [[1]], null, NaN, { 0: 1 }, [1, 2], ...arrays];
    expect(new Set(distinct.map(hashOf)).size).toBe(distinct.length);
  });
});

describe("control", () => {
  test("cancelling rejects at once and stops the stage, through a plan", async () => {
    const held = heldStage();
    const scope = scopeWith();
    const running = new Runner(thisThread).work(scope).run(
      plan("around", (x, work) => work.run(held, x)),
      1,
    );
    await sleep(5);
    scope.control.cancel();
    await expect(running).rejects.toThrow(Cancelled);
    await vi.waitFor(() => expect(held.cancelled).toEqual([1]));
  });

  test("shared work goes on while anyone waits for it, and the next run can take it over", async () => {
    const held = heldStage();
    const runner = new Runner(thisThread);
    const [first, second] = [scopeWith(), scopeWith()];
    const abandoned = runner.work(first).run(held, 1);
    first.control.cancel(true);
    await expect(abandoned).rejects.toThrow(Cancelled);
    const taken = runner.work(second).run(held, 1);
    await sleep(100);
    held.release(1);
    expect(await taken).toEqual({ args: 1, whole: true });
    expect(held.calls).toEqual([1]);
  });

  test("paused work is resumed by the run that takes it over", async () => {
    const held = heldStage();
    const runner = new Runner(thisThread);
    const first = scopeWith();
    const abandoned = runner
      .work(first)
      .run(held, 1)
      .catch(() => {});
    first.control.set("pause");
    await sleep(10);
    first.control.cancel();
    await abandoned;
    const taken = runner.work(scopeWith()).run(held, 1);
    held.release(1);
    expect(await Promise.race([taken, sleep(2000)])).toEqual({ args: 1, whole: true });
  });

  test("a plan that throws stops the stages that it left running", async () => {
    const held = heldStage();
    const failing = spyStage(() => Promise.reject(new Error("Broken")));
    const pair = plan("pair", (x, work) => Promise.all([work.run(held, x), work.run(failing, x)]));
    await expect(createWork().run(pair, 1)).rejects.toThrow("Broken");
    await vi.waitFor(() => expect(held.cancelled).toEqual([1]));
  });

  test("work that was stopped early stands until it is asked for again", async () => {
    const held = heldStage();
    const runner = new Runner(thisThread);
    const scope = scopeWith({ onStoppedEarly: vi.fn() });
    const running = runner.work(scope).run(held, 1);
    scope.control.set("finish");
    expect((await running).whole).toBe(false);
    expect(scope.onStoppedEarly).toHaveBeenCalled();
    held.release(1);
    expect((await runner.work(scopeWith()).run(held, 1)).whole).toBe(false);
    expect((await runner.work(scopeWith({ redo: true })).run(held, 1)).whole).toBe(true);
  });

  test("long work waits for Run, unless its result is at hand", async () => {
    const slow = spyStage(() => "done", { seconds: () => 60 });
    const runner = new Runner(thisThread);
    const unasked = runner.work(scopeWith({ allowedSeconds: 5 }));
    await expect(unasked.run(slow, 1)).rejects.toThrow(NeedsRun);
    expect(slow.calls).toEqual([]);
    await runner.work(scopeWith()).run(slow, 1);
    expect(await unasked.run(slow, 1)).toBe("done");
  });
});

describe("splitting", () => {
  const parts = (collect) => ({ label: "", count: 20, args: (index) => index, collect });

  test("collects in index order, whichever part finishes first", async () => {
    const uneven = spyStage((index) => sleep((index * 7) % 5).then(() => index));
    const collected = [];
    await createWork({ ...thisThread, size: 3 }).split(
      uneven,
      parts((result, index) => collected.push([result, index])),
    );
    expect(collected).toEqual(Array.from({ length: 20 }, (_, index) => [index, index]));
  });

  test("starts few parts after one has failed", async () => {
    const failing = spyStage((index) => (index === 1 ? Promise.reject(new Error("Part 1")) : index));
    await expect(
      createWork().split(
        failing,
        parts(() => {}),
      ),
    ).rejects.toThrow("Part 1");
    expect(failing.calls.length).toBeLessThan(6);
  });
});

describe("trained models", () => {
  test("come from the shelf in a new runner, with no wait for Run", async () => {
    const train = spyStage((seed) => ({ seed }), { durable: true, seconds: () => 60 });
    const shelf = memoryShelf();
    await new Runner(thisThread, shelf).work(scopeWith()).run(train, 1);
    expect(await new Runner(thisThread, shelf).work(scopeWith({ allowedSeconds: 1 })).run(train, 1)).toEqual({
      seed: 1,
    });
    expect(train.calls).toEqual([1]);
  });

  test("are told to whoever uses them, even from behind a cached plan", async () => {
    const train = spyStage((seed) => ({ seed }), { durable: true });
    const score = plan("score", async (seed, work) => (await work.run(train, seed)).seed);
    const runner = new Runner(thisThread);
    await Promise.all([1, 2].map((seed) => runner.work(scopeWith()).run(score, seed)));
    const models = {};
    await runner.work(scopeWith({ onModels: (used) => Object.assign(models, used) })).run(score, 2);
    expect(Object.values(models)).toEqual([{ result: { seed: 2 }, stoppedEarly: false }]);
  });

  test("from a file, and those trained beside them, never reach another notebook", async () => {
    const [shelf, entry] = [memoryShelf(), { result: 1, stoppedEarly: false }];
    const own = shelfWith({ offered: entry }, shelf);
    await own.put("derived", entry);
    expect([await own.get("offered"), await own.get("derived")]).toEqual([entry, entry]);
    expect([await shelf.get("offered"), await shelf.get("derived")]).toEqual([undefined, undefined]);
  });
});
