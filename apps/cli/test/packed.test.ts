import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";
import { workbook } from "./workbook.js";

const { failure, ids, notes, run, search, shown, write } = useProgram();
const SHOP = [
  ["id", "name"],
  ["a", "pepper"],
];
const CSV = "id,name\nb,pepper\n";
const SHEET = "xl/worksheets/sheet0.xml";

it("reads workbooks and gzip alone, in a folder and on standard input", async () => {
  write("shop/shop.xlsx", workbook({ Shop: SHOP }));
  write("shop/shop.csv.gz", gzipSync(CSV));
  expect([await ids("name:pepper", "shop/shop.xlsx"), await ids("name:pepper", "shop/shop.csv.gz")]).toEqual([
    ["a"],
    ["b"],
  ]);
  expect([await ids("name:pepper", "shop"), await notes("pepper", "shop")]).toEqual([["b", "a"], ""]);
  for (const input of [workbook({ Shop: SHOP }), gzipSync(CSV), gzipSync(workbook({ Shop: SHOP }))])
    expect((await run(["search", "name:pepper"], { input })).status).toBe(0);
});

describe("a workbook", () => {
  it("gives the rows of every sheet, below any title and beside any margin", async () => {
    const Stock = [[null, "Stock, March"], [], [null, "Name", "Count"], [null, "pepper", 3]];
    write(
      "d.xlsx",
      workbook({
        Prices: [
          ["name", "price"],
          ["pepper", 9.5],
        ],
        Empty: [],
        Stock,
      }),
    );
    expect(await search("pepper", "d.xlsx")).toEqual([
      { id: "d.xlsx#Prices:2", name: "pepper", price: 9.5, sheet: "Prices" },
      { id: "d.xlsx#Stock:4", name: "pepper", count: 3, sheet: "Stock" },
    ]);
    expect(await ids("sheet:Stock", "d.xlsx")).toEqual(["d.xlsx#Stock:4"]);
  });

  it.each([
    [{ number: 45356, format: 14 }, "2024-03-05", "x:2024-03-05"],
    [{ number: 45356.6041666667, format: "d/m/yy h:mm" }, "2024-03-05 14:30:00", "x:>2024-03-05T14:00"],
    [{ number: 45356, format: 31 }, "2024-03-05", "x:2024-03"],
    [{ number: 0.75, format: "h:mm" }, "18:00", "x:18"],
    [{ number: 1299, format: '"$"#,##0.00' }, "$1,299.00", "x:1299"],
    [{ number: 9.456, format: "0.00" }, "9.456", "x:9.456"],
    [{ number: 0.155, format: 9 }, "15.5%", "x:>15"],
    [{ number: 123, format: "00000" }, "00123", "x:00123"],
    [{ number: 5, format: '0 "days"' }, "5", "x:5"],
    [0.1 + 0.2, "0.3", "x:0.3"],
    [true, "TRUE", "x:true"],
    [{ xml: '<c t="str"><f>A1&amp;"x"</f><v>a &amp; b</v></c>' }, "a & b", "x:b"],
    [
      {
        xml: '<x:c t="inlineStr"><x:is><r><t>pep</t></r><r><t>per_x000D_mill</t></r><rPh><t>no</t></rPh></x:is></x:c>',
      },
      "pepper mill",
      "pepper",
    ],
  ])("shows the cell %j as %s, and finds it by %s", async (cell, text, query) => {
    expect(await shown(query, write("d.xlsx", workbook({ Sheet: [["x"], [cell]] })))).toContain(`   ${text}\n`);
  });

  it("may count its days from 1904", async () => {
    const sheets = { Sheet: [["date"], [{ number: 43894, format: 14 }]] };
    expect(await ids("date:2024-03-05", write("d.xlsx", workbook(sheets, { from1904: true })))).toEqual(["d.xlsx:2"]);
  });

  it("takes no time over a cell in its far corner", async () => {
    const far =
      '<row r="1"><c t="str"><v>x</v></c></row><row r="1048576"><c r="XFD1048576" t="str"><v>pepper</v></c></row>';
    write("d.xlsx", workbook({ Sheet: [] }, { parts: { [SHEET]: `<worksheet>${far}</worksheet>` } }));
    expect(await ids("pepper", "d.xlsx", "--no-header")).toEqual(["d.xlsx:1048576"]);
  });
});

describe("gzip", () => {
  it("may be several files end to end, or an index", async () => {
    expect(await ids("pepper", write("d.csv.gz", Buffer.concat([gzipSync(CSV), gzipSync("c,pepper\n")])))).toEqual([
      "b",
      "c",
    ]);
    await run(["index", "d.csv.gz", "-o", "x"]);
    expect(await ids("pepper", write("x.gz", gzipSync(readFileSync("x"))))).toEqual(["b", "c"]);
  });
});

describe("a packed file that cannot be read", () => {
  const book = workbook({ Shop: SHOP });
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 0xff, at, at + 1);
  /** The workbook, with another size for its sheet in the list of its parts. */
  const claiming = (size) => {
    const bytes = Buffer.from(book);
    bytes.writeUInt32LE(size, bytes.lastIndexOf(SHEET) - 22);
    return bytes;
  };
  const sharing = {
    "xl/strings.xml": `<sst><si><t>${"a ".repeat(15_000)}</t></si></sst>`,
    [SHEET]: `<a>${'<row><c t="s"><v>0</v></c></row>'.repeat(3000)}</a>`,
  };

  it.each([
    ["cut.csv.gz", gzipSync(CSV).subarray(0, 25), "this gzip file is damaged"],
    ["flipped.csv.gz", flipped(gzipSync(CSV), 15), "this gzip file is damaged"],
    ["cut.xlsx", book.subarray(0, 400), "this workbook is damaged"],
    ["flipped.xlsx", flipped(book, 80), "this workbook is damaged"],
    ["half.xlsx", workbook({ Shop: [] }, { parts: { [SHEET]: "<worksheet><row>" } }), "this workbook is damaged"],
    ["deep.xlsx", workbook({ Shop: [] }, { parts: { [SHEET]: "<a>".repeat(1000) } }), "this workbook is damaged"],
    ["longer.xlsx", claiming(20), "this workbook is damaged"],
    ["huge.xlsx", claiming(4e9), "it unpacks to more than 64 MB"],
    ["sharing.xlsx", workbook({ Shop: [] }, { parts: sharing }), "it unpacks to more than 64 MB"],
  ])("is an error that names it, or in a folder a note: %s", async (name, content, cause) => {
    write("all/a.txt", "black pepper");
    expect(await failure(["search", "pepper", write(`all/${name}`, content)])).toContain(
      `termata: all/${name}: ${cause}`,
    );
    expect(await run(["search", "pepper", "all"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(`${name}: ${cause}.*\n.*skipped 1 unreadable file`),
    });
  });

  it("may be something else that was zipped, or an old workbook", async () => {
    expect(
      await failure(["search", "x", write("d.docx", zipSync({ "word/document.xml": new Uint8Array(9) }))]),
    ).toContain("not a text file");
    expect(await failure(["search", "x", write("d.xls", Buffer.from("d0cf11e0a1b11ae100000000", "hex"))])).toContain(
      "save it as a plain .xlsx",
    );
  });

  it("has a limit that the flag moves", async () => {
    write("d.csv.gz", gzipSync(CSV));
    expect(await failure(["search", "x", "d.csv.gz", "--raise", "maxUnpackedBytes=10"])).toContain(
      "more than 10 bytes",
    );
  });
});
