import { createAnalyzer } from "@termata/search";
import { stemmer } from "stemmer";
import { describe, expect, it } from "vitest";
import { engineOf, errorLike, found, textsOf } from "./helpers.js";

const CALL = "call fs.readFileSync now";
const CAMEL = "the JavaScript engine";
const LOWER = "the javascript engine";
const REPEATED = "the javascript of javascript books";
const TEXTS = [CALL, CAMEL, LOWER, REPEATED, "file read", "learn C now", "learn C++ now, or C++ later"];

describe.each([{}, { stem: stemmer }])("query syntax, where words are split (%o)", (options) => {
  const engine = engineOf(TEXTS, { analyzer: createAnalyzer({ splitWords: true, ...options }) });
  const marked = (query) => {
    const [{ document, highlights }] = engine.search(query, { highlight: true }).hits;
    return highlights.text.map(({ start, end }) => document.text.slice(start, end));
  };

  it.each([
    ["sync", [CALL]],
    ["readfilesync", [CALL]],
    ["readFile", [CALL]],
    ["read_file", [CALL]],
    ["JavaScript", [CAMEL, LOWER, REPEATED]],
    ['"read file"', [CALL]],
    ['"sync now"', [CALL]],
    ['"call now"', []],
    ['"call fs.readFileSync now"', [CALL]],
    ['"call fs.readfilesync now"', [CALL]],
    ['"call fs readfilesync now"', [CALL]],
    ['"the JavaScript engine"', [CAMEL, LOWER]],
    ['"the javascript engine"', [CAMEL, LOWER]],
    ['"the java script engine"', [CAMEL]],
    ['"the javascript books"', []],
    ['"learn C++ later"', []],
    ['"learn C++"', [TEXTS[6]]],
  ])("finds %s", (query, expected) => {
    expect(found(engine, query)).toEqual(expected);
  });

  it("ranks a word's own spelling first", () => {
    expect(textsOf(engine.search("C++"))).toEqual([TEXTS[6], TEXTS[5]]);
  });

  it("highlights the parts that matched", () => {
    expect(marked("sync")).toEqual(["Sync"]);
    expect(marked('"read file"')).toEqual(["read", "File"]);
    expect(marked('"call fs.readfilesync now"')).toEqual(["call", "fs.readFileSync", "now"]);
  });
});

it("leaves a gap for a part that is a stop word", () => {
  const analyzer = createAnalyzer({ splitWords: true, stopWords: ["of", "the"] });
  const engine = engineOf(["indexOfItem", "index item", "the index of item", "theEnd"], { analyzer });
  expect(found(engine, "indexOfItem")).toEqual(["indexOfItem", "the index of item"]);
  expect(found(engine, "theEnd")).toEqual(["theEnd"]);
});

it("needs all the parts where there are no positions, and says why a phrase cannot be found", () => {
  const engine = engineOf(["read a file", "read"], {
    analyzer: createAnalyzer({ splitWords: true }),
    positions: false,
  });
  expect(found(engine, "readFile")).toEqual(["read a file"]);
  expect(() => engine.search('"read a"')).toThrow(errorLike("RangeError", { message: /"text" has positions: false/ }));
});
