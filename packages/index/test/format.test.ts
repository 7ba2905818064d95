import { CorruptDataError, createAnalyzer, IndexReader, IndexWriter } from "@termata/index";
import { Random } from "@termata/testkit";
import { describe, expect, it } from "vitest";
import { checksum } from "../../terms/src/format/checksum.js";
import { findRepeats } from "../src/coding/find-repeats.js";
import { decodeNumbers, encodeNumbers } from "../src/coding/numbers.js";
import { decodeSequence, encodeSequence } from "../src/coding/sequences.js";
import { contentsOf, OPTIONS, randomDocument, stemming } from "./documents.js";

const open = (bytes) => IndexWriter.fromBytes(bytes, { analyzer: stemming });

function sample(random, count, options = {}) {
  const writer = new IndexWriter({ ...OPTIONS, ...options });
  writer.addAll(Array.from({ length: count }, (_, id) => randomDocument(random, id % 3 ? id : `é😀${id}`)));
  return writer;
}

describe("the compressed form", () => {
  it.each([
    [0, {}],
    [1, {}],
    [40, { store: [] }],
    [400, { store: ["text"], accelerate: true }],
    [3000, {}],
  ])("loads %i documents into the very arrays of the plain form, with %j", (count, options) => {
    const writer = sample(new Random(), count, options);
    writer.remove(2);
    const compressed = writer.toBytes({ compress: true });
    expect(Buffer.compare(open(compressed).toBytes(), writer.toBytes())).toBe(0);
    expect(Buffer.compare(open(compressed).toBytes({ compress: true }), compressed)).toBe(0);
  });

  it("unpacks documents in any order, and for a merge", () => {
    const random = new Random();
    const documents = Array.from({ length: 60 }, (_, id) => ({ note: random.text("ab ", 0, id % 9 ? 99 : 2e5), id }));
    const writer = new IndexWriter(OPTIONS);
    writer.addAll(documents);
    const bytes = writer.toBytes({ compress: true });
    const opened = open(bytes);
    bytes.fill(0);
    expect(new IndexReader(opened).get(45)).toEqual(documents[45]);
    opened.remove(0);
    opened.compact();
    expect(documents.slice(1).map(({ id }) => new IndexReader(opened).get(id))).toEqual(documents.slice(1));
  });

  it("joins the segments, and keeps what was removed or replaced as it was", () => {
    const random = new Random();
    const writer = sample(random, 30);
    writer.addAll([1, 2, 31, 32, 33].map((id) => randomDocument(random, id)));
    writer.remove(2);
    const opened = open(writer.toBytes({ compress: true }));
    expect([writer, opened].map((index) => new IndexReader(index).segmentCount)).toEqual([2, 1]);
    expect(contentsOf(opened)).toEqual(contentsOf(writer));
  });

  it("keeps positions up to the last that an analyzer may give", () => {
    const positions = [0, 0, 70_000, 2 ** 31 - 1];
    const analyzer = { analyze: () => positions.map((position) => ({ term: "", start: 0, end: 0, position })) };
    const writer = new IndexWriter({ fields: ["text"], analyzer });
    writer.add({ id: "", text: "" });
    const opened = IndexWriter.fromBytes(writer.toBytes({ compress: true }), { analyzer });
    expect(new IndexReader(opened).postings("text", "")).toEqual([{ id: "", positions }]);
  });

  it("codes numbers of every size, and bytes that repeat at every distance", () => {
    const random = new Random();
    for (let round = 0; round < 40; round++) {
      const skewed = () => Math.floor(2 ** (31 * random.fraction() ** (1 + (round % 8)))) - 1;
      const numbers = Int32Array.from({ length: round ** 2 }, skewed);
      expect(decodeNumbers(encodeNumbers(numbers))).toEqual(numbers);
      const bytes = new TextEncoder().encode(random.text("abcé", 0, round).repeat(random.below(400)));
      expect(Buffer.compare(Uint8Array.from(decodeSequence(encodeSequence(bytes), 256)), bytes)).toBe(0);
    }
  });

  it("codes a number whose code and low bits together pass a word, at every bit of one", () => {
    const skewed = Array.from({ length: 2 ** 12 }, (_, i) => Math.clz32(i + 1) - 19);
    for (let shift = 0; shift < 32; shift++) {
      const numbers = Int32Array.from([...skewed, ...Array(shift).fill(1), 2 ** 31 - 1, 0x5555_5555]);
      expect(decodeNumbers(encodeNumbers(numbers))).toEqual(numbers);
    }
  });

  it("passes over a copy where a literal and a later copy take less", () => {
    const phrase = Array.from({ length: 20 }, (_, i) => 3 + i);
    const items = Int32Array.from([0, 1, 2, ...phrase, 0, 1, 3, 4, 0, 1, ...phrase]);
    const { lengths } = findRepeats(items, new Int32Array(23).fill(1));
    expect(lengths.at(-1)).toBe(phrase.length);
  });

  it("lets long documents repeat one another from further apart than short ones", () => {
    const sizeOf = (count) => {
      const random = new Random();
      const notes = Array.from({ length: count }, () => random.text("abcdefgh", 131_072 / count, 131_072 / count));
      const writer = new IndexWriter(OPTIONS);
      writer.addAll([...notes, ...notes].map((note, id) => ({ id, note })));
      return writer.toBytes({ compress: true }).length;
    };
    expect(sizeOf(16)).toBeLessThan(0.6 * sizeOf(256));
  });

  it.each([
    ["is longer than any may be", { lengths: [2 ** 29] }],
    ["begins before the first item", { far: [2] }],
    ["has no distance", { far: [] }],
    ["follows more literals than there are", { runs: [2 ** 30, 0] }],
    ["leaves literals over", { ranks: [0, 0] }],
  ])("refuses a copy that %s", (_, damage) => {
    const sound = { runs: [1, 0], lengths: [3], gaps: [7], classes: [1], ranks: [0], one: [], two: [], far: [1] };
    const decode = (lists) =>
      decodeSequence(
        Object.values(lists).map((list) => encodeNumbers(Int32Array.from(list))),
        8,
      );
    expect([...decode(sound)]).toEqual([7, 7, 7, 7]);
    expect(() => decode({ ...sound, ...damage })).toThrow("impossible copy");
  });
});

it("opens an index whose analyzers are plain options with no arguments, and goes on in the same way", () => {
  const analyzer = createAnalyzer({ foldAccents: true, stopWords: new Set(["The"]), splitWords: true });
  const writer = new IndexWriter({ fields: { text: { positions: false, search: false } }, analyzer, store: [] });
  const opened = IndexWriter.fromBytes(writer.toBytes());
  opened.add({ id: 1, text: "the caféTable" });
  const reader = new IndexReader(opened);
  expect([...reader.dictionaries("text")[0]]).toEqual(["cafe", "cafetable", "table"]);
  expect([reader.get(1), reader.postings("text", "cafe")]).toEqual([{ id: 1 }, [{ id: 1, positions: [] }]]);
  expect(opened.fields[0]).toMatchObject({ search: false, positions: false });
});

describe.each([false, true])("damage, where compress is %s,", (compress) => {
  const bytes = sample(new Random(), 6, { fields: { text: {}, tags: { positions: false } } }).toBytes({ compress });
  /** Where each part begins, and the end, in words. */
  const boundsOf = (words) => {
    const bounds = [5 + 2 * words[4]];
    for (let part = 0; part < words[4]; part++) bounds.push(bounds[part] + words[5 + 2 * part]);
    return bounds;
  };
  const bounds = boundsOf(new Int32Array(bytes.buffer));

  it("is reported with the part that it is in", () => {
    const parts = ["the list of fields", "the documents of segment 1", 'field "text" of', 'field "tags" of'];
    for (let at = 12; at < bytes.length; at += 7) {
      const part = bounds.findLastIndex((start) => 4 * start <= at);
      expect(() => open(bytes.with(at, bytes[at] ^ 16))).toThrow(part < 0 ? "table of parts" : `in ${parts[part]}`);
    }
  });

  it("ends in an index or a CorruptDataError, even with the checksums made to fit", () => {
    const random = new Random();
    const outcomes = new Set();
    for (let i = 0; i < 1500; i++) {
      const mangled = bytes.slice();
      for (let changes = 1 + random.below(2); changes > 0; changes--)
        mangled[4 * bounds[0] + random.below(bytes.length - 4 * bounds[0])] = random.pick([
          0,
          1,
          127,
          255,
          random.below(256),
        ]);
      const words = new Int32Array(mangled.buffer);
      for (let part = 0; part < words[4]; part++)
        words[6 + 2 * part] = checksum(words.subarray(bounds[part], bounds[part + 1]));
      words[3] = checksum(words.subarray(4, bounds[0]));
      try {
        new IndexReader(open(mangled)).get(1);
        outcomes.add("opened");
      } catch (error) {
        if (!(error instanceof CorruptDataError)) throw error;
        outcomes.add("refused");
      }
    }
    expect(outcomes.size).toBe(2);
  });
});
