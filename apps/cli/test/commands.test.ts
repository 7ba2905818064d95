import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";

const { failure, run, search, write } = useProgram();

beforeEach(() => {
  write(
    "pets.jsonl",
    '{"id":"a","title":"Dog","text":"A dog on a log"}\n{"id":"b","title":"Cat","text":"A cat and a dog"}\n',
  );
  write("words.txt", "do\r\ndog\r\nDog\r\nlo\r\nlog\r\nword\r\nwood\r\n");
});

describe("search", () => {
  it("prints ranked hits, the total and the time", async () => {
    const { stdout, status } = await run(["search", "dog", "pets.jsonl", "--limit", "1"]);
    expect(stdout).toMatch(
      /^1\. a {2}0\.\d{3}\n {3}title: Dog\n {3}text: A dog on a log\n2 hits in [\d.]+ ms, the first 1 shown\n$/,
    );
    expect(status).toBe(0);
  });

  it("forgives typos with --text", async () => {
    expect((await search("--text", "caat (an", "pets.jsonl", "--operator", "AND")).map(({ id }) => id)).toEqual(["b"]);
  });

  it("exits with 1 where it finds nothing, and helps", async () => {
    expect(await run(["search", "title:dgo", "pets.jsonl"])).toMatchObject({
      status: 1,
      stderr: "termata: did you mean: title:dog\n",
    });
    for (const query of ["/^dog/", "text:/dog$/"])
      expect((await run(["search", query, "pets.jsonl"])).stderr).toContain("^ and $ are plain characters");
  });

  it("corrects words, but not operators, field names or patterns", async () => {
    const { stderr } = await run(["search", 'text:dgo AND "Cat lgo" dgo* /dgo/', "pets.jsonl"]);
    expect(stderr).toBe('termata: did you mean: text:dog AND "Cat log" dgo* /dgo/\n');
  });

  it("puts a caret under a syntax error, allowing for wide characters", async () => {
    const { stderr, status } = await run(["search", "犬 AND )", "pets.jsonl"]);
    expect([status, ...stderr.split("\n").slice(1)]).toEqual([2, "  犬 AND )", "         ^", ""]);
    expect(await failure(["search", "(", "pets.jsonl", "--json"])).toContain("position 1");
  });

  it("never lets a control character through", async () => {
    const hostile = "\x1b[2J\x07\x9b\u202e\r";
    write("d.jsonl", JSON.stringify({ id: hostile, [`f${hostile}`]: `dog ${hostile}`, other: "x" }));
    const outputs = [];
    for (const args of [["dog"], ["dog", "--json"], [`${hostile} nope:x`], ["dog", "--facet", `f${hostile}`]])
      outputs.push(await run(["search", ...args, "d.jsonl"]));
    for (const { stdout, stderr } of outputs) expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
    expect(JSON.parse(outputs[1].stdout).hits[0].id).toBe(hostile);
  });
});

describe("index", () => {
  it("saves an index that gives the same answers, alone or beside other files", async () => {
    expect((await run(["index", "pets.jsonl", "--output", "pets.bin", "--accelerate"])).stdout).toMatch(
      /^Indexed 2 documents into pets.bin/,
    );
    expect((await run(["search", "d?g", "pets.bin", "--json"])).stdout).toBe(
      (await run(["search", "d?g", "pets.jsonl", "--json"])).stdout,
    );
    expect((await search("log", "pets.bin", "words.txt")).map(({ id }) => id).sort()).toEqual(["a", "words.txt:5"]);
  });

  it("will not write over its own input", async () => {
    expect(await failure(["index", "pets.jsonl", "-o", "./pets.jsonl"])).toContain("one of the inputs");
  });

  it("says that a saved index is cut short", async () => {
    await run(["index", "pets.jsonl", "-o", "x"]);
    expect(await failure(["search", "dog", write("cut", readFileSync("x").subarray(0, 99))])).toContain(
      "cut: The data is truncated",
    );
  });
});

describe("terms", () => {
  it.each([
    ["/[dl]og?/", ["do", "dog", "lo", "log"]],
    ["wo*d", ["wood", "word"]],
    ["dgo~1", ["do", "dog"]],
    ["Dog", ["Dog"]],
  ])("lists %s in a word list", async (pattern, terms) => {
    expect((await run(["terms", pattern, "words.txt"])).stdout).toBe(`${terms.join("\n")}\n`);
    expect(JSON.parse((await run(["terms", pattern, "words.txt", "--json"])).stdout)).toEqual(terms);
  });

  it("lists the terms of an index or of documents, in all fields or one", async () => {
    await run(["index", "pets.jsonl", "-o", "x"]);
    for (const input of ["x", "pets.jsonl"]) expect((await run(["terms", "?OG", input])).stdout).toBe("dog\nlog\n");
    expect((await run(["terms", "?og", "x", "--field", "title"])).stdout).toBe("dog\n");
  });

  it("exits with 1 where there are none, and helps", async () => {
    expect(await run(["terms", "wodr", "words.txt", "--json"])).toMatchObject({
      status: 1,
      stdout: "[]\n",
      stderr: "termata: did you mean: word\n",
    });
    expect((await run(["terms", "[dl]og", "words.txt"])).stderr).toContain("between slashes");
  });
});

describe("automaton", () => {
  it.each([
    [[], "digraph"],
    [["--format", "text"], "state 0 [start]\n  d -> 1\n  l -> 1\n"],
    [["--format", "svg"], "</svg>"],
  ])("shows a pattern with %j", async (flags, expected) => {
    expect((await run(["automaton", "/[dl]og?/", ...flags])).stdout).toContain(expected);
  });

  it("names the flag that raises a limit", async () => {
    expect(await failure(["automaton", "/[ab]*a[ab]{16}/"])).toContain("--raise workLimit=N");
    expect((await run(["automaton", "/a{9}/", "--raise", "maxStates=5"])).status).toBe(2);
  });
});

it.each([[[]], [["find"]], [["search"]], [["index"]], [["terms"]], [["automaton"]]])(
  "shows examples in the help of %j",
  async (command) => {
    expect(await run([...command, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Examples:\n  termata "),
    });
  },
);

it.each([
  [["serach", "dog"], "unknown command"],
  [["search"], "missing required argument"],
  [["search", "dog", "nope.txt"], "nope.txt: no such file"],
  [["search", "dog", "pets.jsonl", "--limit", "many"], "whole number"],
  [["search", "dog", "pets.jsonl", "--field", "nope"], "the fields are title, text"],
  [["search", "dog", "pets.jsonl", "--encoding", "klingon"], 'Unknown encoding "klingon"'],
  [["search", "dog", "pets.jsonl", "--id", "nope"], 'no column "nope"'],
  [["search", "dog", "pets.jsonl", "--type", "text=number"], "pets.jsonl:1:"],
  [["search", "/x{99999999}/", "pets.jsonl"], "too many states"],
  [["index", "pets.jsonl"], "--output"],
  [["index", "pets.jsonl", "-o", "no/such/x"], "no/such/x: no such file"],
  [["index", "pets.jsonl", "-o", "."], "not a regular file"],
  [["automaton", "a", "--format", "png"], "dot, svg, text"],
])("answers %j with one line and the status 2", async (args, message) => {
  expect(await failure(args)).toContain(message);
});
