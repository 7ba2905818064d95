import { IndexReader, IndexWriter } from "@termata/index";
import { snapshotOf } from "@termata/index/internal";
import { Random } from "@termata/testkit";
import { expect, it } from "vitest";
import { SegmentList } from "../src/merge/segment-list.js";
import { isLive } from "../src/segment/segment.js";
import { OPTIONS, randomDocument } from "./documents.js";

function freshBuild(documents, options = OPTIONS) {
  const writer = new IndexWriter(options);
  writer.addAll(documents);
  return writer;
}

it.each([false, true])("compacts any history to the bytes of a fresh build, where accelerate is %s", (accelerate) => {
  const random = new Random();
  const options = { ...OPTIONS, accelerate };
  const writer = new IndexWriter(options);
  const model = new Map();
  for (let step = 0; step < 1500; step++) {
    const id = random.pick([random.below(300), `😀${random.below(20)}`]);
    const existed = model.delete(id);
    if (random.below(4) === 0) expect(writer.remove(id)).toBe(existed);
    else writer.add(model.set(id, randomDocument(random, id)).get(id));
    if (random.below(9) === 0) expect(new IndexReader(writer).size).toBe(model.size);
  }
  writer.compact();
  expect(Buffer.compare(writer.toBytes(), freshBuild(model.values(), options).toBytes())).toBe(0);
});

it("keeps the order, and every removal, while merges stop after each step and overlap", () => {
  const random = new Random();
  const list = new SegmentList([{ hasPositions: true, accelerate: false }]);
  const live = [];
  const idsOf = (segment) =>
    Array.from({ length: segment.size }, (_, doc) => doc).flatMap((doc) =>
      isLive(segment, doc) ? segment.ids.idOf(doc) : [],
    );
  let [nextId, appended] = [0, 0];
  for (let step = 0; step < 1500; step++) {
    if (random.below(3) === 0) {
      const documents = Array.from({ length: 1 + random.below(4) }, () => ({ id: nextId++, text: "a" }));
      list.append(snapshotOf(freshBuild(documents, { fields: ["text"] })).segments[0]);
      live.push(...documents.map(({ id }) => id));
      appended++;
    } else if (live.length > 0) {
      const place = random.pick([random.below(live.length), live.length - 1]);
      expect(list.remove(live.splice(place, 1)[0])).toBe(true);
    }
    for (let steps = random.below(20); steps > 0; steps--) list.merge(1);
    if (step % 10 === 0) expect(list.share().flatMap(idsOf)).toEqual(live);
  }
  list.merge(Infinity);
  expect(list.share().flatMap(idsOf)).toEqual(live);
  expect(list.share().length).toBeLessThan(appended / 20);
});

it.each([1, 10, 100, 300])("merges every tier, though new segments come each %i steps of a merge", (steps) => {
  const list = new SegmentList([{ hasPositions: true, accelerate: false }]);
  for (let id = 0; id < 1000; id++) {
    list.append(snapshotOf(freshBuild([{ id, text: `w${id}` }], { fields: ["text"] })).segments[0]);
    for (let step = 0; step < steps; step++) list.merge(1);
  }
  list.merge(Infinity);
  const tiers = list.share().map(({ size }) => size.toString(8).length);
  expect(tiers.join("")).not.toMatch(/(\d)\1{7}/);
});

const text = "lorem ipsum dolor sit amet ".repeat(16);
const storedBytes = (writer) => snapshotOf(writer).segments.reduce((sum, { stored }) => sum + stored.bytes.length, 0);

it("makes segments of a long run of single adds as it goes, and none of a read", () => {
  const writer = new IndexWriter({ fields: ["text"] });
  for (let id = 0; id < 10_000; id++) writer.add({ id, text });
  const { segments } = snapshotOf(writer);
  expect(segments.length).toBeGreaterThan(1);
  expect(segments.at(-1).size).toBeLessThan(2500);
  expect(snapshotOf(writer).segments).toBe(segments);
});

it("frees a large document that is replaced again and again among small ones", () => {
  const writer = new IndexWriter({ fields: ["text"] });
  for (let round = 0; round < 6; round++) {
    const small = Array.from({ length: 20 }, (_, i) => ({ id: `${round}-${i}`, text: "small" }));
    writer.addAll([...small, { id: "large", text: text.repeat(1000) }]);
  }
  expect(storedBytes(writer)).toBeLessThan(1.1 * 1000 * text.length);
});

it("frees removed documents with no other call than remove", () => {
  const writer = freshBuild(
    Array.from({ length: 10_000 }, (_, id) => ({ id, text })),
    { fields: ["text"] },
  );
  const before = storedBytes(writer);
  for (let id = 0; id < 4000; id++) writer.remove(id);
  expect(storedBytes(writer)).toBeLessThan(0.8 * before);
});
