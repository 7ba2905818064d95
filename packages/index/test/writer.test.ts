import { IndexReader, IndexWriter, LimitError } from "@termata/index";
import { valueAt } from "@termata/index/internal";
import { describe, expect, it } from "vitest";

const fields = { text: {}, sku: { type: "keyword" }, price: { type: "number" } };
const idsWith = (writer, term) => new IndexReader(writer).postings("text", term).map(({ id }) => id);

it("keeps postings with their positions, in the order of adding", () => {
  const writer = new IndexWriter({ fields });
  writer.addAll([
    { id: "b", text: "to be or not to be" },
    { id: 7, text: "be" },
  ]);
  writer.add({ id: "7", text: `${"x ".repeat(70_000)}be` });
  expect(new IndexReader(writer).postings("text", "be")).toEqual([
    { id: "b", positions: [1, 5] },
    { id: 7, positions: [0] },
    { id: "7", positions: [70_000] },
  ]);
  expect(new IndexReader(writer).dictionaries("text").map((dictionary) => [...dictionary])).toEqual([
    ["be", "not", "or", "to"],
    ["be", "x"],
  ]);
});

it("leaves a reader as it was when the index changes", () => {
  const writer = new IndexWriter({ fields });
  writer.addAll([1, 2, 3, 4, 5, 6].map((id) => ({ id, text: "old" })));
  writer.remove(1);
  const before = new IndexReader(writer);
  writer.remove(2);
  writer.add({ id: 3, text: "new" });
  writer.compact();
  expect(before.postings("text", "old").map(({ id }) => id)).toEqual([2, 3, 4, 5, 6]);
  expect([before.get(3).text, new IndexReader(writer).get(3).text]).toEqual(["old", "new"]);
});

describe("merging", () => {
  it("keeps the segments of single adds logarithmic, and rewrites each document only a few times", () => {
    const writer = new IndexWriter({ fields });
    const seen = new Set();
    let termsWritten = 0;
    for (let id = 0; id < 2000; id++) {
      writer.add({ id, text: `w${id}` });
      expect(new IndexReader(writer).segmentCount).toBeLessThanOrEqual(4 * 7);
      for (const dictionary of new IndexReader(writer).dictionaries("text"))
        if (seen.size < seen.add(dictionary).size) termsWritten += dictionary.size;
    }
    expect(termsWritten).toBeLessThanOrEqual(4 * 2000);
  });

  it("compacts to the bytes of a fresh build", () => {
    const documents = Array.from({ length: 50 }, (_, id) => ({ id, text: `w${id % 7} all`, price: id }));
    const writer = new IndexWriter({ fields });
    for (const document of documents)
      writer.addAll([{ ...document, text: "replaced" }, document, { id: "gone", text: "gone" }]);
    writer.remove("gone");
    writer.compact();
    const fresh = new IndexWriter({ fields });
    fresh.addAll(documents);
    expect(new IndexReader(writer).segmentCount).toBe(1);
    expect(writer.toBytes()).toEqual(fresh.toBytes());
  });
});

describe("a rejected document", () => {
  const circular = { id: "c" };
  circular.self = circular;

  it.each([
    [{ text: "new" }, TypeError, /index 1 has no id.*"id"/],
    [{ id: Number.NaN }, TypeError, /index 1 has no id/],
    ["text", TypeError, /index 1 must be an object/],
    [{ id: "x", price: "9" }, TypeError, /"x", field "price" must be a finite number, not a string/],
    [{ id: "x", price: [1, Infinity] }, TypeError, /"x", field "price"/],
    [{ id: 5, text: { nested: "new" } }, TypeError, /5, field "text".*not an object/],
    [{ id: "x", sku: "s".repeat(32_767) }, LimitError, /"x", field "sku".*32766/],
    [{ id: "x", other: 1n }, TypeError, /"x" cannot be stored as JSON/],
    [circular, TypeError, /"c" cannot be stored as JSON/],
  ])("is named with its field, and changes nothing: %#", (document, type, message) => {
    const writer = new IndexWriter({ fields });
    writer.add({ id: 1, text: "old" });
    const addBoth = () => writer.addAll([{ id: 1, text: "new" }, document]);
    expect(addBoth).toThrow(type);
    expect(addBoth).toThrow(message);
    expect(() => writer.add(document)).toThrow(type);
    expect([idsWith(writer, "old"), idsWith(writer, "new"), new IndexReader(writer).size]).toEqual([[1], [], 1]);
  });

  it("is taken at the limit, or with the limit raised", () => {
    const writer = new IndexWriter({ fields, maxTermLength: 40_000 });
    writer.add({ id: 1, sku: "😀".repeat(40_000) });
    expect(new IndexReader(writer).size).toBe(1);
  });
});

it.each([
  [undefined, TypeError],
  [{ fields: "text" }, TypeError],
  [{ fields: [] }, RangeError],
  [{ fields: ["a", "a"] }, RangeError],
  [{ fields: { a: { type: "time" } } }, RangeError],
  [{ fields: { a: { boost: -1 } } }, RangeError],
  [{ fields: { a: { analyzer: "english" } } }, TypeError],
])("refuses the options %j", (options, type) => {
  expect(() => new IndexWriter(options)).toThrow(type);
});

it("reads paths through objects and arrays, and only a document's own keys", () => {
  const document = { "a.b": 1, a: { b: 2, c: [{ d: ["x", "y"] }, {}, { d: "z" }] } };
  expect(["a.b", "a.c.d", "a.nope", "toString"].map((path) => valueAt(document, path))).toEqual([
    1,
    ["x", "y", undefined, "z"],
    undefined,
    undefined,
  ]);
});
