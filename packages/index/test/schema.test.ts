import { runInNewContext } from "node:vm";
import { createAnalyzer, IndexReader, IndexWriter, standardAnalyzer } from "@termata/index";
import { dateSpanOf, numbersOf, snapshotOf } from "@termata/index/internal";
import { describe, expect, it } from "vitest";

function readerOf(options, ...documents) {
  const writer = new IndexWriter(options);
  for (const document of documents) writer.add(document);
  return new IndexReader(writer);
}
const termsOf = (reader, field) => reader.dictionaries(field).flatMap((dictionary) => [...dictionary]);

describe("a date", () => {
  it.each([
    ["2024", "2024-01-01T00:00:00.000Z", "2025-01-01T00:00:00.000Z"],
    ["2024-12", "2024-12-01T00:00:00.000Z", "2025-01-01T00:00:00.000Z"],
    ["2024-02-29", "2024-02-29T00:00:00.000Z", "2024-03-01T00:00:00.000Z"],
    ["0024-05-31", "0024-05-31T00:00:00.000Z", "0024-06-01T00:00:00.000Z"],
    ["2024-05-31 10:30", "2024-05-31T10:30:00.000Z", "2024-05-31T10:30:00.001Z"],
    ["2024-05-31T00:30:05.1239+02:00", "2024-05-30T22:30:05.123Z", "2024-05-30T22:30:05.124Z"],
    ["2024-05-31T24:00-0130", "2024-06-01T01:30:00.000Z", "2024-06-01T01:30:00.001Z"],
    [2024, "1970-01-01T00:00:02.024Z", "1970-01-01T00:00:02.025Z"],
    [runInNewContext("new Date(-1)"), "1969-12-31T23:59:59.999Z", "1970-01-01T00:00:00.000Z"],
  ])("%j is the time from %s up to %s", (value, from, to) => {
    expect(dateSpanOf(value)).toEqual({ from: Date.parse(from), to: Date.parse(to) });
  });

  it.each([
    ...["2023-02-29", "2024-13", "2024-00-10", "2024-04-31", "2024-05-00", "2024-05-31T24:01", "2024-05-31T10:60"],
    ...["31/5/2024", "2024-5-1", "2024-05-31T", "", 9e15, new Date(Number.NaN), true, {}],
  ])("cannot be %j", (added) => {
    const writer = new IndexWriter({ fields: { added: { type: "date" } } });
    expect(() => writer.add({ id: 1, added })).toThrow(/document 1, field "added" must be/);
    expect(new IndexReader(writer).size).toBe(0);
  });

  it("is indexed in order of time, however it is written", () => {
    const writer = new IndexWriter({ fields: { added: { type: "date" } } });
    writer.add({ id: 1, added: ["1971", new Date(-5), 2024, "1970-01-01T00:00:02.024Z"] });
    expect([...numbersOf(snapshotOf(writer).segments[0].postings[0])]).toEqual([-5, 2024, Date.UTC(1971)]);
  });

  it("is its ISO text in a keyword or text field", () => {
    const date = new Date(0);
    const reader = readerOf({ fields: { code: { type: "keyword" }, text: {} } }, { id: 1, code: [date], text: date });
    expect(termsOf(reader, "code")).toEqual([date.toISOString()]);
    expect(termsOf(reader, "text")).toContain("1970");
    expect(() => readerOf({ fields: ["text"] }, { id: 1, text: new Date("") })).toThrow(/"text".*Invalid Date/);
  });
});

it("takes only booleans in a boolean field", () => {
  const options = { fields: { sold: { type: "boolean" } } };
  expect(termsOf(readerOf(options, { id: 1, sold: [true, null, false] }), "sold")).toEqual(["false", "true"]);
  expect(() => readerOf(options, { id: 1, sold: "false" })).toThrow(/"sold" must be a boolean, not a string/);
});

it("lists every field, and searches by default in none of dates, booleans and those that opt out", () => {
  const fields = { a: {}, b: { search: false }, c: { type: "date", search: true }, d: { type: "boolean" } };
  const writer = new IndexWriter({ fields });
  expect(writer.fields.map(({ search }) => search)).toEqual([true, false, false, false]);
  expect(snapshotOf(writer).schema.select()).toEqual([writer.fields[0]]);
});

it("stores only the paths in store and the id, and still indexes the rest", () => {
  const document = {
    meta: { key: 7, secret: 1n },
    text: "hidden",
    "a.b": 1,
    authors: [{ name: "Ann", mail: "a@b" }, { mail: "c@d" }, { name: ["Bo"] }],
    whole: { x: 1, y: 2 },
  };
  const store = ["authors.name", "a.b", "whole.x", "whole", "absent.too"];
  const reader = readerOf({ fields: ["text"], id: "meta.key", store }, document);
  expect(reader.get(7)).toEqual({
    meta: { key: 7 },
    "a.b": 1,
    authors: [{ name: "Ann" }, {}, { name: ["Bo"] }],
    whole: { x: 1, y: 2 },
  });
  expect(termsOf(reader, "text")).toEqual(["hidden"]);
});

it.each([undefined, ["name", "friends.name", "first"], ["name", "friends", "first"]])(
  "indexes and stores class getters, with store %j",
  (store) => {
    class Person {
      constructor(first, friends) {
        Object.assign(this, { first, friends });
      }
      get id() {
        return this.first;
      }
      get name() {
        return `${this.first} Lee`;
      }
    }
    const reader = readerOf(
      { fields: ["name", "friends.name", "constructor"], store },
      new Person("Ann", [new Person("Bo")]),
    );
    expect([termsOf(reader, "name"), termsOf(reader, "friends.name")]).toEqual([
      ["ann", "lee"],
      ["bo", "lee"],
    ]);
    expect(reader.get("Ann")).toMatchObject({
      id: "Ann",
      first: "Ann",
      name: "Ann Lee",
      friends: [{ name: "Bo Lee" }],
    });
  },
);

describe("a custom analyzer", () => {
  it("may use its array and its tokens again", () => {
    const tokens = [{ term: "", start: 0, end: 1, position: 0 }];
    const analyze = (text) => {
      tokens[0].term = text;
      return tokens;
    };
    const reader = readerOf({ fields: ["a", "b"], analyzer: { analyze } }, { id: 1, a: "x", b: "y" });
    expect([termsOf(reader, "a"), termsOf(reader, "b")]).toEqual([["x"], ["y"]]);
  });

  it("may put several tokens, and one twice, at a position", () => {
    const analyze = (text) => standardAnalyzer.analyze(text).flatMap((token) => [token, { ...token, term: "b" }]);
    const reader = readerOf({ fields: ["a"], analyzer: { analyze } }, { id: 1, a: "" }, { id: 2, a: "a b" });
    expect(reader.postings("a", "b")).toEqual([{ id: 2, positions: [0, 1, 1] }]);
  });

  it("is refused if it gives no array", () => {
    const analyzer = {
      *analyze(text) {
        yield* standardAnalyzer.analyze(text);
      },
    };
    expect(() => readerOf({ fields: ["a"], analyzer }, { id: 1, a: "x" })).toThrow(/"a" gives must be an array/);
  });
});

it.each([
  ["stopWords", () => createAnalyzer({ stopwords: ["a"] })],
  ["positions", () => new IndexWriter({ fields: { a: { position: false } } })],
  ["store", () => new IndexWriter({ fields: ["a"], stored: [] })],
  ["compress", () => new IndexWriter({ fields: ["a"] }).toBytes({ compres: true })],
  ["analyzers", () => IndexWriter.fromBytes(new Uint8Array(0), { analysers: {} })],
])("names the option %s where it is misspelt", (name, call) => {
  expect(call).toThrow(`Did you mean "${name}"?`);
});

it("ignores keys that resemble no option, and takes a text Field as options", () => {
  const [field] = new IndexWriter({ fields: { a: { boost: 2, label: "A" } }, analyzers: {}, owner: "me" }).fields;
  expect(new IndexWriter({ fields: { a: field } }).fields).toEqual([field]);
});
