import { readFileSync } from "node:fs";
import { parseWildcard } from "@termata/patterns";
import { CorruptDataError, TermDictionary } from "@termata/terms";
import { check, property, word } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

const WORDS = ["", "cat", "cats", "dog", "στο", "😀"];
const bytes = TermDictionary.from(WORDS, { accelerate: true }).toBytes();
const reasonFor = (data) => {
  try {
    TermDictionary.fromBytes(data);
    return "opened";
  } catch (error) {
    if (!(error instanceof CorruptDataError)) throw error;
    expect(error.message).toMatch(error.reason === "foreign" ? "not a Termata dictionary" : error.reason);
    return error.reason;
  }
};

it("opens what it saved, with its accelerators", () => {
  check(
    property(fc.array(word()), fc.boolean(), (words, accelerate) => {
      const saved = TermDictionary.from(words, { accelerate });
      const opened = TermDictionary.fromBytes(saved.toBytes());
      expect([...opened]).toEqual([...saved]);
      expect(opened.fuzzy("abca")).toEqual(saved.fuzzy("abca"));
      expect(opened.byteLength).toBe(saved.byteLength);
      expect(opened.toBytes()).toEqual(saved.toBytes());
    }),
  );
});

it("opens a version 1 file", () => {
  const dictionary = TermDictionary.fromBytes(readFileSync(new URL("fixtures/version-1.dictionary", import.meta.url)));
  expect([...dictionary]).toEqual(WORDS);
  expect(dictionary.intersect(parseWildcard("*ats")).toArray()).toEqual(["cats"]);
  expect(dictionary.fuzzy("bats", { maxEdits: 1 })).toEqual([{ term: "cats", ordinal: 2, edits: 1 }]);
});

it("takes a Buffer at any offset, an ArrayBuffer and a SharedArrayBuffer", () => {
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);
  const atOffsets = [1, 2, 3, 4].map((offset) =>
    Buffer.concat([Buffer.alloc(offset), bytes, Buffer.alloc(3)]).subarray(offset, -3),
  );
  for (const data of [...atOffsets, bytes.buffer, shared]) expect([...TermDictionary.fromBytes(data)]).toEqual(WORDS);
  expect(() => TermDictionary.fromBytes("text")).toThrow(TypeError);
});

it("makes views on the bytes instead of copying them", () => {
  const copy = bytes.slice();
  const dictionary = TermDictionary.fromBytes(copy);
  copy.fill(0);
  expect(dictionary.has("cat")).toBe(false);
});

it("says that data is truncated, wherever it is cut", () => {
  expect(new Set(Array.from(bytes, (_, length) => reasonFor(bytes.subarray(0, length))))).toEqual(
    new Set(["truncated"]),
  );
});

it("notices any flipped bit", () => {
  const flipped = (bit) => bytes.map((byte, i) => (i === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte));
  const reasons = Array.from({ length: 8 * bytes.length }, (_, bit) => reasonFor(flipped(bit)));
  expect(new Set(reasons.slice(0, 32))).toEqual(new Set(["foreign"]));
  expect(reasons.slice(33, 64)).toEqual(Array(31).fill("newer"));
  expect(new Set(reasons.slice(96))).toEqual(new Set(["damaged"]));
  expect(reasons).not.toContain("opened");
});

it("notices two flipped bits in neighbouring words of one lane of the checksum", () => {
  for (let first = 0; first < 32; first++) {
    for (let second = 0; second < 32; second++) {
      const words = new Int32Array(bytes.slice().buffer);
      words[40] ^= 1 << first;
      words[44] ^= 1 << second;
      expect(() => TermDictionary.fromBytes(words.buffer)).toThrow("checksum");
    }
  }
});
