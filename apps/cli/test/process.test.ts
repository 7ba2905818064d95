// What only the built command, in a process of its own, can show.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { beforeEach, describe, expect, it } from "vitest";
import { useCommand } from "./built.js";
import { workbook } from "./workbook.js";

const { onTerminal, path, run, shell, write } = useCommand();
const hasScript = spawnSync("script", ["--version"]).status === 0;

beforeEach(() => {
  write("pets.jsonl", '{"id":"a","title":"Dog","text":"A dog on a log"}\n');
});

it("prints its version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  for (const args of [["--version"], ["search", "-V"]]) expect(run(args).stdout).toBe(`${version}\n`);
});

it("is quiet when the pipe closes", () => {
  write("many.txt", "dog\n".repeat(20_000));
  expect(shell("set -o pipefail; termata search dog many.txt --limit 20000 | head -n 1")).toMatchObject({
    status: 0,
    stderr: "",
  });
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

it("will not write over the file on its standard input", () => {
  write("data", "a dog on a log\n");
  expect(shell("termata index -o data < data")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("one of the inputs"),
  });
  expect(readFileSync(join(path(), "data"), "utf8")).toBe("a dog on a log\n");
  expect(shell("termata index -o other < data && termata index -o other < data").status).toBe(0);
});

it("finds in its bundle every reader that it loads late", () => {
  write("all/.gitignore", "*.tmp");
  write("all/a.md", "---\ntitle: dog\n---\n");
  write("all/b.md", '+++\ntitle = "dog"\n+++\n');
  write("all/c.xlsx", workbook({ Pets: [["name"], ["dog"]] }));
  write("all/d.txt.gz", gzipSync(iconv.encode("dog, crème brûlée", "win1252")));
  write("all/e.json", '{"cat"');
  const { stdout, stderr } = run(["search", "title:dog name:dog crème text:cat", "all", "--json"]);
  expect([JSON.parse(stdout).total, stderr]).toEqual([5, expect.stringContaining("e.json:1: not valid JSON: colon")]);
  expect(run(["automaton", "dog", "--format", "svg"]).stdout).toContain("</svg>");
});

it("carries the licences of what it bundles, compiled code too", () => {
  const notices = readFileSync(new URL("../dist/NOTICES.txt", import.meta.url), "utf8");
  for (const text of [/^commander /m, /^Graphviz .*Eclipse Public License/ms, /^Expat .*Thai Open Source/ms])
    expect(notices).toMatch(text);
});

it("loads none of those readers for a CSV file", () => {
  const dist = (name) => readFileSync(new URL(`../dist/${name}`, import.meta.url), "utf8");
  const loaded = new Set(["termata.js"]);
  for (const name of loaded)
    for (const [, chunk] of dist(name).matchAll(/(?:from|import) ?"\.\/([\w-]+\.js)"/g)) loaded.add(chunk);
  const sources = [...loaded].flatMap((name) => JSON.parse(dist(`${name}.map`)).sources);
  const packages = new Set(sources.flatMap((source) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(source)?.[1] ?? []));
  expect([...packages].sort()).toEqual(["commander", "csv-parse"]);
});

it("refuses what unpacks past the limit, in a small heap", () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=128" };
  write("huge.csv.gz", Buffer.concat(Array(75).fill(gzipSync("a".repeat(4e6)))));
  expect(run(["search", "x", "huge.csv.gz"], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /^termata: huge.csv.gz: it unpacks to more than 64 MB.*--raise maxUnpackedBytes=N\n$/,
    ),
  });
});

describe.skipIf(!hasScript)("on a terminal", () => {
  it("highlights in colour, unless NO_COLOR is set", () => {
    expect(onTerminal("search log pets.jsonl").stdout).toContain("on a \x1b[1;33mlog\x1b[0m");
    const { stdout } = onTerminal("search log pets.jsonl", { env: { NO_COLOR: "1" } });
    expect([stdout.includes("on a [log]"), stdout.includes("\x1b")]).toEqual([true, false]);
  });

  it("shows progress while it indexes, which a pipe never sees", () => {
    write("many.jsonl", '{"text":"a dog on a log"}\n'.repeat(3000));
    // A clock that runs fast makes a small file take long.
    write("clock.cjs", "let now = 0; performance.now = () => (now += 1000);");
    const env = { NODE_OPTIONS: "--require ./clock.cjs" };
    expect(onTerminal("index many.jsonl -o x", { env }).stdout).toMatch(/Indexing: [\d,]+ documents, \d+%/);
    expect(run(["index", "many.jsonl", "-o", "x"], { env }).stderr).toBe("");
  });
});
