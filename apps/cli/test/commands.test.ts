import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { useCommand } from "./run.js";

const { failure, onTerminal, path, run, search, shell, write } = useCommand();
const hasScript = spawnSync("script", ["--version"]).status === 0;

beforeEach(() => {
  write(
    "pets.jsonl",
    '{"id":"a","title":"Dog","text":"A dog on a log"}\n{"id":"b","title":"Cat","text":"A cat and a dog"}\n',
  );
  write("words.txt", "do\r\ndog\r\nDog\r\nlo\r\nlog\r\nword\r\nwood\r\n");
});

describe("search", () => {
  it("prints ranked hits, the total and the time", () => {
    const { stdout, status } = run(["search", "dog", "pets.jsonl", "--limit", "1"]);
    expect(stdout).toMatch(
      /^1\. a {2}0\.\d{3}\n {3}title: Dog\n {3}text: A dog on a log\n2 hits in [\d.]+ ms, the first 1 shown\n$/,
    );
    expect(status).toBe(0);
  });

  it("forgives typos with --text", () => {
    expect(search("--text", "caat (an", "pets.jsonl", "--operator", "AND").map(({ id }) => id)).toEqual(["b"]);
  });

  it("exits with 1 where it finds nothing, and helps", () => {
    expect(run(["search", "title:dgo", "pets.jsonl"])).toMatchObject({
      status: 1,
      stderr: "termata: did you mean: title:dog\n",
    });
    for (const query of ["/^dog/", "text:/dog$/"])
      expect(run(["search", query, "pets.jsonl"]).stderr).toContain("^ and $ are plain characters");
  });

  it("puts a caret under a syntax error, allowing for wide characters", () => {
    const { stderr, status } = run(["search", "犬 AND )", "pets.jsonl"]);
    expect([status, ...stderr.split("\n").slice(1)]).toEqual([2, "  犬 AND )", "         ^", ""]);
    expect(failure(["search", "(", "pets.jsonl", "--json"])).toContain("position 1");
  });

  it("never lets a control character through", () => {
    const hostile = "\x1b[2J\x07\x9b\u202e\r";
    write("d.jsonl", JSON.stringify({ id: hostile, [`f${hostile}`]: `dog ${hostile}`, other: "x" }));
    const outputs = [["dog"], ["dog", "--json"], [`${hostile} nope:x`]].map((args) =>
      run(["search", ...args, "d.jsonl"]),
    );
    for (const { stdout, stderr } of outputs) expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u);
    expect(JSON.parse(outputs[1].stdout).hits[0].id).toBe(hostile);
  });

  it("is quiet when the pipe closes", () => {
    write("many.txt", "dog\n".repeat(20_000));
    expect(shell("set -o pipefail; termata search dog many.txt --limit 20000 | head -n 1")).toMatchObject({
      status: 0,
      stderr: "",
    });
  });
});

describe.skipIf(!hasScript)("on a terminal", () => {
  it("highlights in colour, unless NO_COLOR is set", () => {
    expect(onTerminal("search log pets.jsonl").stdout).toContain("on a \x1b[1;33mlog\x1b[0m");
    const { stdout } = onTerminal("search log pets.jsonl", { env: { NO_COLOR: "1" } });
    expect([stdout.includes("on a [log]"), stdout.includes("\x1b")]).toEqual([true, false]);
  });

  it("shows progress while it indexes, which a pipe never sees", () => {
    write("many.jsonl", '{"text":"a dog on a log"}\n'.repeat(300_000));
    expect(onTerminal("index many.jsonl -o x").stdout).toMatch(/Indexing: [\d,]+ documents, \d+%/);
    expect(run(["index", "many.jsonl", "-o", "x"]).stderr).toBe("");
  });
});

describe("index", () => {
  it("saves an index that gives the same answers, alone or beside other files", () => {
    expect(run(["index", "pets.jsonl", "--output", "pets.bin", "--accelerate"]).stdout).toMatch(
      /^Indexed 2 documents into pets.bin/,
    );
    expect(run(["search", "d?g", "pets.bin", "--json"]).stdout).toBe(
      run(["search", "d?g", "pets.jsonl", "--json"]).stdout,
    );
    expect(
      search("log", "pets.bin", "words.txt")
        .map(({ id }) => id)
        .sort(),
    ).toEqual(["a", "words.txt:5"]);
  });

  it("leaves the old index whole, and nothing else behind, when the new one cannot be written", () => {
    run(["index", "pets.jsonl", "-o", "x"]);
    write("big.txt", Array.from({ length: 5000 }, (_, i) => `w${i}`).join("\n"));
    const snapshot = () => [readdirSync(path()), readFileSync(join(path(), "x"))];
    const before = snapshot();
    expect(shell("ulimit -f 8; termata index big.txt -o x")).toMatchObject({
      status: 2,
      stderr: "termata: x: file too large\n",
    });
    expect(snapshot()).toEqual(before);
  });

  it("will not write over its own input", () => {
    expect(failure(["index", "pets.jsonl", "-o", "./pets.jsonl"])).toContain("one of the inputs");
  });

  it("says that a saved index is cut short", () => {
    run(["index", "pets.jsonl", "-o", "x"]);
    expect(failure(["search", "dog", write("cut", readFileSync(join(path(), "x")).subarray(0, 99))])).toContain(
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
  ])("lists %s in a word list", (pattern, terms) => {
    expect(run(["terms", pattern, "words.txt"]).stdout).toBe(`${terms.join("\n")}\n`);
    expect(JSON.parse(run(["terms", pattern, "words.txt", "--json"]).stdout)).toEqual(terms);
  });

  it("lists the terms of an index or of documents, in all fields or one", () => {
    run(["index", "pets.jsonl", "-o", "x"]);
    for (const input of ["x", "pets.jsonl"]) expect(run(["terms", "?OG", input]).stdout).toBe("dog\nlog\n");
    expect(run(["terms", "?og", "x", "--field", "title"]).stdout).toBe("dog\n");
  });

  it("exits with 1 where there are none, and helps", () => {
    expect(run(["terms", "wodr", "words.txt", "--json"])).toMatchObject({
      status: 1,
      stdout: "[]\n",
      stderr: "termata: did you mean: word\n",
    });
    expect(run(["terms", "[dl]og", "words.txt"]).stderr).toContain("between slashes");
  });
});

describe("automaton", () => {
  it.each([
    [[], "digraph"],
    [["--format", "text"], "state 0 [start]\n  d -> 1\n  l -> 1\n"],
    [["--format", "svg"], "</svg>"],
  ])("shows a pattern with %j", (flags, expected) => {
    expect(run(["automaton", "/[dl]og?/", ...flags]).stdout).toContain(expected);
  });

  it("names the flag that raises a limit", () => {
    expect(failure(["automaton", "/[ab]*a[ab]{16}/"])).toContain("--raise workLimit=N");
    expect(run(["automaton", "/a{9}/", "--raise", "maxStates=5"]).status).toBe(2);
  });
});

it.each([[[]], [["search"]], [["index"]], [["terms"]], [["automaton"]]])(
  "shows examples in the help of %j",
  (command) => {
    expect(run([...command, "--help"])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Examples:\n  termata "),
    });
  },
);

it("prints its version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(run(["--version"]).stdout).toBe(`${version}\n`);
});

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
])("answers %j with one line and the status 2", (args, message) => {
  expect(failure(args)).toContain(message);
});
