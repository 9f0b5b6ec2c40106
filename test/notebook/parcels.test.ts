import { expect, test } from "vitest";
import { Packer, Unpacker } from "../../src/notebook/parcels.ts";
import { nameResult } from "../../src/work/hash.ts";

function channel() {
  const [packer, unpacker] = [new Packer(), new Unpacker()];
  const send = (owner, result) => {
    const { parcel, buffers } = packer.pack(owner, result);
    return {
      fresh: parcel.fresh.size,
      result: unpacker.unpack(structuredClone(parcel, { transfer: buffers })),
    };
  };
  return { packer, send };
}

const large = () => Float64Array.from({ length: 1000 }, (_, i) => i);

test("a result arrives equal, and the sender keeps its arrays", () => {
  const make = () => ({
    large: large(),
    rows: [{ small: Int32Array.of(1), gap: NaN, none: null }],
    name: "a",
  });
  const result = make();
  expect(channel().send("a", result).result).toEqual(make());
  expect(result).toEqual(make());
});

test("a large array or a stage's result crosses once, and is then the same object for every cell", () => {
  const { send } = channel();
  const [array, dataset] = [large(), { name: "Data" }];
  nameResult(dataset, "read:1");
  const first = send("a", { array, dataset, step: 1 });
  for (const owner of ["a", "b"]) {
    const later = send(owner, { array, dataset, step: 2 });
    expect(later.fresh).toBe(0);
    expect(later.result.array).toBe(first.result.array);
    expect(later.result.dataset).toBe(first.result.dataset);
  }
});

test("a part that no cell holds is let go, and sent again if it returns", () => {
  const { packer, send } = channel();
  const array = large();
  send("a", { array });
  send("a", {});
  expect(send("a", { array })).toEqual({ fresh: 1, result: { array } });
  packer.keepOnly([]);
  expect(send("b", { array })).toEqual({ fresh: 1, result: { array } });
});
