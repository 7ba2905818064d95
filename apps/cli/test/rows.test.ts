import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";

const { failure, ids, notes, search, write } = useProgram();

describe("a header", () => {
  it.each([
    "Name,Note\nAlice,hello, world\nBob,born in Paris, 1980\n",
    "Name, Note\nAlice, hello, world\nBob, Paris, 1980\n",
  ])("is not passed over for a row with a comma too many: %j", async (content) => {
    expect(await failure(["search", "alice", write("d.csv", content)])).toContain("d.csv:2: this row has 3 cells");
  });

  it("is still found right below a title with a comma in it", async () => {
    expect(await ids("name:tea", write("d.csv", "Menu, March\nname,kind,price\ntea,hot,3\nice,cold,4\n"))).toEqual([
      "d.csv:3",
    ]);
  });

  it("is pointed out where the query would have found a word in it", async () => {
    write("d.csv", "Alice,London,pepper\nBob,Paris,salt\n");
    for (const query of ["alice", "lond*", "salt pepper"])
      expect(await notes(query, "d.csv")).toContain(
        "d.csv:1: this row is read as a header; if it is data, pass --no-header",
      );
    for (const query of ["bob", "london:paris", "*:*"]) expect(await notes(query, "d.csv")).toBe("");
  });
});

describe("a quote", () => {
  const titles = async (name, content) => (await search("*:*", write(name, content))).map(({ title }) => title);

  it.each([
    ["d.tsv", "\t", ['"Weird Al', "between", '12" record']],
    ["d.tsv", "\t", ['"Weird Al', "between", 'a record of 12"']],
    ["d.tsv", "\t", ['"Heroes" by Bowie', "between", '"never closed']],
    ["d.csv", ",", ['"Weird Al', "between", '12" record']],
  ])("that is only text merges no rows: %s %j %j", async (name, delimiter, cells) => {
    for (const row of [(cell) => ["x", cell, "y"], (cell) => [cell, "x", "y"], (cell) => ["x", "y", cell]]) {
      const header = row("title").join(delimiter);
      const rows = cells.map((cell) => row(cell).join(delimiter));
      expect(await titles(name, [header, ...rows].join("\n"))).toEqual(cells);
    }
  });

  it("still holds tabs and line ends together where a spreadsheet wrote it", async () => {
    const content = 'id\ttitle\n1\t"two\nlines"\n2\t"a\ttab"\n3\t"say ""hi"""\n';
    expect(await titles("d.tsv", content)).toEqual(["two\nlines", "a\ttab", 'say "hi"']);
  });

  it("may have padding on both sides", async () => {
    expect(await titles("d.csv", 'title,n\n"a, b" ,x\n  "c, d"  ,y\n')).toEqual(["a, b", "c, d"]);
  });
});

describe("JSON", () => {
  const items = [
    { id: 1, name: "fox" },
    { id: 2, name: "wolf" },
  ];

  it.each([
    [{ data: { items } }],
    [{ status: "ok", data: { total: 2, products: items }, meta: { page: 1 } }],
    [{ shop: { animals: items } }],
    [{ took: 3, hits: { total: { value: 2 }, hits: items } }],
  ])("gives each item of %j", async (reply) => {
    expect(await search("wolf", write("d.json", JSON.stringify(reply)))).toEqual([items[1]]);
  });

  it("stays one document where the array is a detail", async () => {
    expect(await ids("+zoo +wolf", write("d.json", JSON.stringify({ name: "zoo", pens: { north: items } })))).toEqual([
      "d.json",
    ]);
  });
});

it.each([
  ["app.log", "12:00 \x1b[1;31mERROR\x1b[0m disk full\n"],
  ["out.txt", "\x1b[2K\x1b]8;;file:///x\x07\x1b[38;5;9mERROR\x1b(B\x1b[m\x1b]8;;\x1b\\ disk full\n"],
  ["app.jsonl", JSON.stringify({ text: "\x1b[31mERROR\x1b[39m disk full" })],
])("reads %s without its colour codes", async (name, content) => {
  expect((await search('"error disk"', write(name, content)))[0].text).toMatch(/^(12:00 )?ERROR disk full$/);
});

describe("an East Asian code page", () => {
  const table = (bytes) => write("d.csv", Buffer.concat([Buffer.from("id,text\n1,"), bytes, Buffer.from("\n")]));

  it.each([
    ["cp949", "똠방각하", []],
    ["cp949", "똠방각하는 한국의 드라마 제목이다", []],
    ["cp949", "서울 부산", []],
    ["gbk", "我们在北京学习中文", []],
    ["big5", "我們在台北學習中文", []],
    ["cp949", "똠방각하", ["--encoding", "cp949"]],
    ["cp949", "똠방각하", ["--encoding", "euc-kr"]],
    ["gb18030", "𠀀", ["--encoding", "gbk"]],
    ["big5hkscs", "嘅", ["--encoding", "big5"]],
    ["shift_jis", "①髙", ["--encoding", "shift_jis"]],
  ])("has all its characters: %s %s %j", async (encoding, text, flags) => {
    expect((await search("*:*", table(iconv.encode(text, encoding)), ...flags))[0].text).toBe(text);
  });

  it.each([[[]], [["--encoding", "iso-2022-jp"]]])("may be ISO-2022-JP %j", async (flags) => {
    expect((await search("*:*", table(Buffer.from("\x1b$BF|K\\8l\x1b(B")), ...flags))[0].text).toBe("日本語");
  });
});
