import { describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";

const { failure, ids, json, notes, run, search, shown, write } = useProgram();
/** A table of one column, whose rows have the ids a, b, c and so on. */
const column = (name, ...cells) =>
  write("d.csv", `id,${name}\n${cells.map((cell, i) => `${String.fromCharCode(97 + i)},"${cell}"\n`).join("")}`);
const FIRST_HALF = "date:[2024-01-01 TO 2024-06-30]";

describe("a column of dates", () => {
  it.each(["n/a", "N/A", "-", "NULL", "#N/A", "\\N", "0000-00-00", "TBD"])("stays one with %s in it", async (cell) => {
    column("date", "2024-03-05", "2024-11-23", cell);
    expect(await ids(FIRST_HALF, "d.csv")).toEqual(["a"]);
    expect(await notes(FIRST_HALF, "d.csv")).toBe(
      `termata: d.csv:4: ${JSON.stringify(cell)} in column "date" is read as no value\n`,
    );
    expect(await search("id:c", "d.csv")).toEqual([{ id: "c", date: cell }]);
  });

  it("has its empty cells pointed out where a range leaves them out", async () => {
    column("date", "2024-03-05", "");
    expect(await notes(FIRST_HALF, "d.csv")).toBe('termata: d.csv: column "date" is empty in 1 row\n');
    expect(await notes("2024*", "d.csv")).toBe("");
  });

  it.each([
    ["3/5/2024", "11/23/2024"],
    ["05/03/2024", "23/11/2024"],
    ["3/5/24", "11/23/24"],
    ["05.03.2024", "01.12.2024"],
    ["5. 3. 2024", "23. 11. 2024"],
    ["05-03-2024", "23-11-2024"],
    ["2024/3/5", "2024/11/23"],
    ["2024.03.05.", "2024.11.23."],
    ["05-Mar-24", "23-NOV-24"],
    ["05MAR2024", "23NOV2024"],
    ["5 March 2024", "23 Nov 2024"],
    ["March 5th, 2024", "Sept. 23, 2024"],
    ["Tuesday, 5 March 2024", "Sat, 23 Nov 2024"],
    ["5. März 2024", "23. Oktober 2024"],
    ["5 mars 2024", "1er août 2024"],
    ["5 de marzo de 2024", "23 dic 2024"],
    ["5 марта 2024 г.", "23 ноября 2024 г."],
    ["2024年3月5日", "2024년 11월 23일"],
    ["２０２４／３／５", "２０２４／１１／２３"],
    ["3/5/2024 2:30 PM", "11/23/2024 12:00:00 AM"],
    ["2024-03-05 14:30:00.123456+01", "2024-11-23 00:00:00 UTC"],
    ["Tue, 05 Mar 2024 14:30:00 GMT", "Sat, 23 Nov 2024 09:00:00 -0500"],
    ["Tue Mar  5 14:30:00 UTC 2024", "Sat Nov 23 2024 09:00:00 GMT+0100 (Central European Time)"],
    ["05/Mar/2024:14:30:00 +0000", "20241123T090000Z"],
    ["20240305", "20241123"],
    ["45356", "45619"],
    ["1709649000", "1732352400"],
  ])("may be written %s or %s, and is shown so", async (march, later) => {
    column("date", march, later);
    expect(await ids("date:[2024-03-05 TO 2024-03-05]", "d.csv")).toEqual(["a"]);
    expect(await ids("date:>2024-06-30", "d.csv")).toEqual(["b"]);
    expect(await shown(FIRST_HALF, "d.csv")).toContain(`   ${march}\n`);
    expect(await search(FIRST_HALF, "d.csv")).toEqual([{ id: "a", date: march }]);
  });

  it.each([
    ["3/15/2024 2:30 PM", "2024-03-15T14:30:00Z"],
    ["3/15/2024 12:05 am", "2024-03-15T00:05:00Z"],
    ["15 March 2024 at 3pm EST", "2024-03-15T20:00:00Z"],
    ["2024-03-15T23:30:00.25-05:30", "2024-03-16T05:00:00.250Z"],
    ["12/31/99", "1999-12-31T00:00:00Z"],
  ])("reads %s as the instant %s", async (cell, instant) => {
    expect(await ids(`date:${instant}`, column("date", cell))).toEqual(["a"]);
  });

  it("takes the order of day and month from a neighbour, or else asks for it", async () => {
    write("two.csv", "id,date,due\na,3/5/2024,23/11/2024\nb,1/12/2024,1/1/2025\n");
    expect(await ids("date:2024-05-03", "two.csv")).toEqual(["a"]);
    column("date", "3/5/2024", "1/12/2024");
    const message =
      'd.csv:2: "3/5/2024" in column "date" could be 2024-03-05 or 2024-05-03; pass --date-order mdy or --date-order dmy';
    expect(await failure(["search", FIRST_HALF, "d.csv"])).toContain(message);
    expect(await failure(["find", "", "d.csv", "--sort", "date"])).toContain(message);
    expect(await run(["search", "2024", "d.csv"])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(message),
    });
    expect(await ids(FIRST_HALF, "d.csv", "--date-order", "dmy")).toEqual(["a"]);
    expect(await ids(FIRST_HALF, "d.csv", "--date-order", "mdy")).toEqual(["a", "b"]);
    expect(await failure(["search", FIRST_HALF, column("date", "24-03-05", "24-11-23")])).toContain("--date-order ymd");
    expect(await ids(FIRST_HALF, "d.csv", "--date-order", "ymd")).toEqual(["a"]);
  });

  it.each(["2024-02-30", "soon", "2024-03-05 25:00"])("is text because of %s, until it is compared", async (cell) => {
    column("date", "2024-03-05", "2024-11-23", cell);
    expect(await ids(FIRST_HALF, "d.csv")).toEqual(["a"]);
    expect(await notes(FIRST_HALF, "d.csv")).toContain(`d.csv:4: "${cell}" in column "date" is read as no value`);
    expect((await run(["index", "d.csv", "-o", "x"])).stderr).toContain('d.csv:4: column "date" is read as text');
    expect(await notes(FIRST_HALF, "x")).toContain("pass --type date=date");
    expect(await failure(["search", "x", "d.csv", "--type", "date=date"])).toContain(
      `d.csv:4: "${cell}" in "date" is not a date`,
    );
  });

  it("keeps milliseconds, and drops what is finer", async () => {
    expect(await ids("date:2024-03-05T23:59:59.999Z", column("date", "2024-03-05T23:59:59.9994Z"))).toEqual(["a"]);
  });

  it("is text, with a warning, where its cells put day and month both ways", async () => {
    expect(await notes(FIRST_HALF, column("date", "13/1/2024", "1/13/2024"))).toMatch(
      /because of "1\/13\/2024"\n.*letter by letter/,
    );
  });

  it("may have no rows yet", async () => {
    expect(await ids("date:>2024-06-30T20:00", column("date"))).toEqual([]);
  });

  it.each([["1.2.10"], ["Room 12, 2024"], ["555-12-1234"], ["10:30"], ["May 12"]])(
    "is not made of %s",
    async (cell) => {
      expect((await run(["index", column("x", cell), "-o", "x"])).stdout).toContain("x (text)");
    },
  );

  it("may be nested in JSON, in arrays too", async () => {
    const record = { id: 1, order: { date: "March 5, 2024", lines: [{ due: "3/25/2024" }, { due: "n/a" }], n: "-" } };
    write("d.jsonl", `${JSON.stringify(record)}\n{"id":2,"order":{"date":"May 1, 2025","n":3}}`);
    expect(await search("+order.date:2024 +order.lines.due:<2024-04 -order.n:3", "d.jsonl")).toEqual([record]);
  });
});

describe("a date in a query", () => {
  it.each([
    "date:[1/1/2024 TO 6/30/2024]",
    "Date:[1 Jan 2024 TO 30 June 2024]",
    'date:{"4 March 2024" TO "March 6, 2024"}',
    "date:3/5/2024",
    String.raw`date:3\/5\/2024`,
    "date:(3/5/2024 OR 1/1/2020)",
    'date:"March 2024"',
    "+date:>=3/1/2024 +date:<4/1/2024",
    "date:[20240101 TO 20240630]",
  ])("may be written as in %s, for a file and for its index", async (query) => {
    await run(["index", column("date", "3/5/2024", "11/23/2024", "1/12/2023"), "-o", "x"]);
    for (const input of ["d.csv", "x"]) expect(await ids(query, input)).toEqual(["a"]);
  });

  it.each([
    "date:2024-03-31",
    "date:[* TO 2024-03-31]",
    "date:>2024-01-01",
    "date:2024-03-31T10:00:00Z",
    "date:2024-03",
  ])("stands for all of its day or month: %s", async (query) => {
    expect(await ids(query, column("date", "2024-03-31T10:00:00Z"))).toEqual(["a"]);
  });

  it("is refused where it could be two days, or is none", async () => {
    column("date", "2024-03-05");
    expect(await failure(["search", "date:3/5/2024", "d.csv"])).toContain("--date-order dmy or --date-order mdy");
    expect(await ids("date:3/5/2024", "d.csv", "--date-order", "mdy")).toEqual(["a"]);
    expect(await failure(["search", "date:2024-02-30", "d.csv", "--json"])).toContain('"date"');
  });

  it.each([
    "2024-01-15",
    "2024-01*",
    "date:2024-01*",
    "date:2024-??-15",
    "date:/2024-0[12]-.*/",
    "date:(2024-01* OR 2023*)",
    "date:2024-01-16~1",
    "date:[2024-01-01 TO 2024-02-31]",
  ])("still matches ISO dates as text: %s", async (query) => {
    const { hits } = await json("search", query, column("date", "2024-01-15", "2024-03-02"));
    expect(hits).toMatchObject([{ id: "a", highlights: { date: [{ start: 0, end: 10 }] } }]);
  });

  it("has a warning where an index keeps dates as keywords and cannot compare them", async () => {
    await run(["index", column("date", "2024-03-05"), "--type", "date=keyword", "-o", "x"]);
    expect([await ids(FIRST_HALF, "x"), await notes(FIRST_HALF, "x")]).toEqual([["a"], ""]);
    for (const query of ["date:>2024-01-01", "date:[1/1/2024 TO 6/30/2024]"]) {
      expect(await notes(query, "x")).toContain("pass --type date=date");
      expect(await ids(query, "x", "--type", "date=date")).toEqual(["a"]);
    }
  });

  it("still matches the words of a date", async () => {
    column("date", "5 March 2024", "1 May 2024");
    for (const args of [["march"], ["date:march"], ["march", "--field", "date"]])
      expect(await ids(...args, "d.csv")).toEqual(["a"]);
  });

  it("leaves the caret of a syntax error under what was typed", async () => {
    const stderr = await notes("Date:>1/31/2024 nope:x", column("date", "2024-03-05"));
    expect(stderr).toMatch(/the fields are date \(at position 16\)\n {2}Date:>1\/31\/2024 nope:x\n {18}\^/);
  });
});

describe("a column of numbers", () => {
  it.each([
    ["$9.50", "$24.50", "$1,299.00"],
    ["9,50 €", "24,50 €", "1.299,00 €"],
    ["(USD 95)", "USD 24.5", "USD 1,00,000"],
    ["-15%", "+24.5%", "300 %"],
  ])("may be written %s, %s and %s, and is shown so", async (...cells) => {
    column("price", ...cells);
    for (const query of [
      "price:[10 TO 200]",
      "price:[$10 TO $200]",
      "price:$24.50",
      "price:24,5",
      "+price:>€10 +price:<200",
    ])
      expect((await json("search", query, "d.csv")).hits).toMatchObject([
        { document: { id: "b", price: 24.5 }, typed: { price: cells[1] } },
      ]);
    expect(await shown("price:24.5", "d.csv")).toContain(`   ${cells[1]}\n`);
  });

  it("says what a comma in a query means", async () => {
    expect(await ids("price:1,299", column("price", "1.299", "1,299.00"))).toEqual(["b"]);
    expect(await ids("price:1,299", column("price", "1,299", "1.299,00"))).toEqual(["a"]);
  });

  it("shows 1.10 and 1.1 each as it was typed, and tells two such versions apart", async () => {
    for (const name of ["version", "weight"])
      expect(await shown("*:*", column(name, "1.10", "1.1"))).toMatch(/ 1\.10\n.*\n +1\.1\n/);
    expect(await search("version:1.10", column("version", "1.10", "1.1"))).toEqual([{ id: "a", version: "1.10" }]);
  });

  it.each([["+4930123456"], ["CAD100"], ["007"]])("is not made of the code %s", async (cell) => {
    expect((await run(["index", column("x", cell), "-o", "x"])).stdout).toContain("x (text)");
  });

  it("is compared as numbers below a row of units", async () => {
    expect(await ids("price:[10 TO 200]", column("price", "EUR", "24.5", "1299", "9"))).toEqual(["b"]);
  });

  it("may have Python's NaN in JSON", async () => {
    expect(
      await ids("n:>0", write("d.json", '[{"id":1,"n":NaN,"a":"x: NaN"},{"id":2,"n":1},{"id":3,"n":-Infinity}]')),
    ).toEqual([2]);
  });

  it("may have placeholders and quoted numbers in JSON", async () => {
    expect(
      await ids(
        "n:[5 TO 20]",
        write("d.json", '[{"id":1,"n":9},{"id":2,"n":"n/a"},{"id":3,"n":"10"},{"id":4,"n":""}]'),
      ),
    ).toEqual([1, 3]);
    expect(await ids("n:[5 TO 20]", write("e.json", '[{"id":1,"n":"9"},{"id":2,"n":"100"}]'))).toEqual([1]);
  });
});

it("keeps true and false for queries that name their field", async () => {
  write("d.jsonl", '{"id":"j","name":"oak","sold":true}');
  write("d.csv", "id,name,sold\na,ash,TRUE\nb,elm,False\n");
  expect(await search("sold:true", "d.csv", "d.jsonl")).toMatchObject([{ sold: "TRUE" }, { sold: true }]);
  expect((await json("find", "tree", "d.csv", "d.jsonl")).total).toBe(0);
  expect(await ids("sold:true", column("sold", "yes", "no"), "--type", "sold=boolean")).toEqual(["a"]);
});

it("makes one field of names that differ only in case or spacing, unless a record has both", async () => {
  write("d.csv", "id,unit price\na,20\nb,5\n");
  write("d.jsonl", '{"id":"c","Unit_Price":30,"p":1,"P":2}');
  for (const inputs of [
    ["d.csv", "d.jsonl"],
    ["d.jsonl", "d.csv"],
  ])
    expect((await ids("unit_price:[10 TO 200]", ...inputs)).sort()).toEqual(["a", "c"]);
  expect([await ids("p:2", "d.jsonl"), await ids("P:2", "d.jsonl")]).toEqual([[], ["c"]]);
});
