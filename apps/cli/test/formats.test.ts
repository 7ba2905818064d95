import { symlinkSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";

const { failure, ids, run, search, write } = useProgram();

describe("formats", () => {
  const records = [
    { id: "a", text: "red fox" },
    { id: "b", text: "grey wolf" },
  ];
  const jsonl = records.map((record) => JSON.stringify(record)).join("\n");

  it.each([
    ["d.jsonl", jsonl],
    ["d.NDJSON", `\n${jsonl}\n\n`],
    ["lines.json", jsonl],
    ["array.jsonl", JSON.stringify(records, null, 2)],
    ["d.json", JSON.stringify(records, null, 2)],
    ["wrapped.json", JSON.stringify({ count: 2, tags: ["x"], items: records })],
    ["d.csv", "id,text\na,red fox\nb,grey wolf\n"],
    ["d.tsv", "id\ttext\na\tred fox\nb\tgrey wolf"],
  ])("reads %s, from a file and from standard input", async (name, content) => {
    expect(await search("wolf", write(name, content))).toEqual([records[1]]);
    expect(JSON.parse((await run(["search", "wolf", "--json"], { input: content })).stdout).hits[0].document).toEqual(
      records[1],
    );
  });

  it("makes a document of a note, and of each line of a word list or of piped text", async () => {
    expect(await ids("+red +wolf", write("note.md", "# Red\n\nA grey wolf, they said.\n"))).toEqual(["note.md"]);
    expect(await ids("d?g", write("words.txt", "cat\ndog\n\ndig\n"))).toEqual(["words.txt:2", "words.txt:4"]);
    expect(await ids("wolf", "--format", "lines", "note.md")).toEqual(["note.md:3"]);
    expect((await run(["search", "wolf", "-"], { input: "a fox, red\nthe wolf, grey\n" })).stdout).toContain("stdin:2");
  });

  it("walks folders, but not binary files, .git, node_modules or loops of links", async () => {
    for (const name of ["a.txt", "deep/b.MD", ".git/c.txt", "node_modules/d.md"])
      write(`notes/${name}`, "I recieve mail");
    write("notes/image.png", "recieve\0\0\0");
    write("notes/settings.json", '// recieve\n{ "a": 1 }');
    symlinkSync("..", "notes/deep/loop");
    symlinkSync("nowhere", "notes/broken");
    expect((await ids("receive~1", "notes/", "notes/a.txt")).sort()).toEqual([
      "notes/a.txt",
      "notes/deep/b.MD",
      "notes/settings.json",
    ]);
    expect((await run(["search", "x", "notes"])).stderr).toMatch(
      /notes\/broken: no such file.*\n.*notes\/settings.json:1: not valid JSON/,
    );
  });
});

describe("a folder", () => {
  const keysAsData = Object.fromEntries(Array.from({ length: 1200 }, (_, i) => [`k${i}`, "wolf"]));

  it.each([
    ["theme.json", '{"text":{"color":"wolf"}}'],
    ["lock.json", JSON.stringify(keysAsData)],
    ["ragged.csv", "a,b\nx,y\nx,y,wolf\nx,y\n"],
    ["cut.jsonl", '{"a":"x"}\n{"a":"wolf'],
    ["mixed.txt", Buffer.concat([Buffer.from("été à Noël, wolf\n"), Buffer.from("caf\xe9 x\n", "latin1")])],
    ["excel.txt", Buffer.from("\ufeffPart No.\tName\r\n1\twolf\r\n", "utf16le")],
  ])("loses neither its notes nor an odd file beside them: %s", async (name, content) => {
    write("notes/a.md", "A grey wolf.");
    write(`notes/${name}`, content);
    const files = (await ids("wolf", "notes")).map((id) => id.replace(/:\d+$/, ""));
    expect(files.sort()).toEqual(["notes/a.md", `notes/${name}`]);
  });

  it("uses --encoding for the files that are not UTF-8", async () => {
    write("notes/a.md", "Łódź, nocą");
    write("notes/b.md", iconv.encode("Łódź, rano", "cp852"));
    expect(await ids("łódź", "notes", "--encoding", "cp852")).toEqual(["notes/a.md", "notes/b.md"]);
  });
});

describe("a header", () => {
  it("may leave its last column unnamed", async () => {
    expect(await ids("name:alice", write("d.csv", "name,city,\nAlice,Paris,vip\nBob,Rome,7\n"))).toEqual(["d.csv:2"]);
  });

  it("may stand over one column of decimal commas", async () => {
    expect((await search("preis:[2 TO 3]", write("d.csv", "Preis\n1,5\n2,5\n")))[0].preis).toBe(2.5);
  });

  it("is not made of a row that begins with a code", async () => {
    expect(await ids("paris", write("d.csv", "00123,Paris\n00124,Rome\n"))).toEqual(["d.csv:1"]);
  });

  it("is pointed out where it could be data", async () => {
    expect((await run(["search", "error"], { input: "ERROR\tdisk full\nINFO\tok\n" })).stderr).toContain(
      "stdin:1: this row is read as a header",
    );
    expect((await run(["search", "smith", write("d.csv", "name\nSmith, John\nDoe, Jane\n")])).stderr).toContain(
      "d.csv:2: this row",
    );
    expect((await run(["search", "ann", write("d.csv", "name,city\nAnn,Rome\n")])).stderr).toBe("");
  });
});

describe("a table as people save it", () => {
  const rows = [
    ["id", "name", "price", "zip"],
    ["007", "Crème brûlée – 5 €", "9.5", "01234"],
    ["8", "Tea, green", "1200", "98765"],
  ];
  const csv = (table, delimiter = ",", end = "\n") =>
    table
      .map((row) => row.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter) + end)
      .join("");
  const clean = csv(rows);
  const commas = rows.map((row) => row.map((cell) => cell.replace("9.5", "9,5").replace("1200", "1.200,00")));
  const utf16 = (text) => Buffer.from(text, "utf16le");

  it.each([
    ["clean", clean],
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", utf16(`\ufeff${clean}`)],
    ["big-endian UTF-16", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-16 with no mark", utf16(clean)],
    ["Windows-1252", iconv.encode(clean, "win1252")],
    ["CRLF", csv(rows, ",", "\r\n")],
    ["CR", csv(rows, ",", "\r")],
    ["semicolons and decimal commas", csv(commas, ";")],
    ["quoted decimal commas", csv(commas)],
    ["tabs", csv(rows, "\t")],
    ["a sep= line", `sep=|\n${csv(rows, "|")}`],
    ["a title", `Menu, March\n\n${clean}`],
    ["a padded title", `Menu,,,\n${clean}`],
    ["a dated title", `Menu,,,\nPrinted:,2024-01-01,,\n${clean}`],
    ["a title as wide as the table", `Menu,of,March,2024\n\n${clean}`],
    ["empty rows", `\n${clean.replace("\n", "\n,,,\n\n")},,,\n`],
    ["an empty last column", csv(rows, ",", ",\n")],
    ["spaces and capitals in the header", clean.replace("id,name,price", " ID , Name,PRICE ")],
    ["decomposed accents", clean.normalize("NFD")],
    ["zeros kept by a formula", clean.replace("01234", '="01234"')],
  ])("gives the same hits with %s", async (_, content) => {
    expect(await search("+Name:crème +price:[9 TO 100] +zip:01234", write("menu.CSV", content))).toEqual([
      { id: "007", name: "Crème brûlée – 5 €", price: 9.5, zip: "01234" },
    ]);
  });

  it("takes no Markdown fence for a row", async () => {
    const fenced = write("fenced.csv", `\`\`\`csv\n${clean}\`\`\`\n`);
    expect(await search("*:*", fenced)).toEqual(await search("*:*", write("bare.csv", clean)));
  });

  it.each([
    ["win1251", "Съешь ещё этих мягких французских булок"],
    ["win1251", "Москва"],
    ["koi8-r", "Съешь ещё этих мягких французских булок"],
    ["win1250", "Wrocław i Łódź"],
    ["win1250", "Zażółć gęślą jaźń"],
    ["shift_jis", "山田 東京 名前 都市"],
    ["win1256", "نص حكيم له سر قاطع وذو شأن عظيم"],
    ["win1253", "Η γρήγορη αλεπού πηδάει πάνω από τον σκύλο"],
    ["shift_jis", "これは日本語で書かれた短い文章です。テストに使います。"],
  ])("guesses the code page %s, and says so", async (encoding, text) => {
    expect((await search("*:*", write("t.csv", iconv.encode(`id,text\n1,${text}\n`, encoding))))[0].text).toBe(text);
    expect((await run(["search", "*:*", "t.csv"])).stderr).toContain("--encoding");
  });

  it.each([
    ["windows-1250", "Łódź"],
    ["cp850", "Müller"],
  ])("takes --encoding %s", async (encoding, word) => {
    expect(
      await ids(word, write("t.csv", iconv.encode(`id,text\n1,${word}\n`, encoding)), "--encoding", encoding),
    ).toEqual(["1"]);
  });

  it("keeps a character, a line end and a quoted cell whole across the pieces that it reads", async () => {
    const content = `text\r\n${'"é\r\n😀"\r\n'.repeat(60_000)}last\r\n`;
    expect(JSON.parse((await run(["search", '"é 😀"', write("big.csv", content), "--json"])).stdout).total).toBe(
      60_000,
    );
    expect(await ids("last", "big.csv")).toEqual(["big.csv:120002"]);
  });
});

describe("fields and ids", () => {
  it("infers nested fields, arrays and numbers, wherever they first appear", async () => {
    write(
      "d.jsonl",
      '{"id":1,"note":null}\n{"id":2,"author":{"name":"Ann"},"tags":["x","y"],"n":10}\n{"id":3,"n":9,"note":"late"}',
    );
    const found = [];
    for (const query of ["author.name:ann", "tags:y", "n:[9 TO 9.5]", "late"]) found.push(await ids(query, "d.jsonl"));
    expect(found).toEqual([[2], [2], [3], [3]]);
  });

  it("lets options override that", async () => {
    write("d.csv", "sku,name,code\nA-1,lamp,007\nA-2,a lamp shade,12\n");
    expect(await ids("sku:A-1", "d.csv", "--id", "SKU", "--type", "sku=keyword")).toEqual(["A-1"]);
    expect(await ids("code:[5 TO 9]", "d.csv", "--type", "code=number")).toEqual(["d.csv:2"]);
    expect([await ids("a", "d.csv", "--field", "Name"), await ids("a", "d.csv", "--only", "name")]).toEqual([
      ["d.csv:3"],
      ["d.csv:3"],
    ]);
    expect(await ids("name", "d.csv", "--no-header")).toEqual(["d.csv:1"]);
  });

  it("finds a row by its id where the query names it, in a saved index too", async () => {
    write("d.csv", "id,name\nA-17,Alice\nB-22,Bob\n");
    await run(["index", "d.csv", "--output", "d.termata"]);
    for (const input of ["d.csv", "d.termata"]) expect(await ids("id:A-17 B-22", input)).toEqual(["A-17"]);
    expect((await run(["search", "A-17", "d.csv"])).stderr).toContain("id:A\\-17");
  });

  it("keeps ids that are too long for a number", async () => {
    write("d.jsonl", '{"id":1234567890123456789,"a":"x 1234567890123456789"}\n{"id":1234567890123456790,"a":"x y"}');
    expect(await ids("x", "d.jsonl")).toEqual(["1234567890123456789", "1234567890123456790"]);
  });

  it("compares ISO dates whole", async () => {
    write("d.csv", "id,date\na,2024-01-15\nb,2024-03-02\n");
    for (const query of ["date:[2024-01-01 TO 2024-02-01]", "2024-01-15", "date:2024-01*"])
      expect(await ids(query, "d.csv")).toEqual(["a"]);
  });

  it("says that it leaves out what stands beside the array of documents", async () => {
    expect((await run(["search", "soup", write("d.json", '{"title":"soup","comments":[{"by":"ann"}]}')])).stderr).toBe(
      'termata: d.json: the documents are those in "comments"; the keys beside it are not searched\n',
    );
  });

  it("keeps the fields of a saved index when it is built again", async () => {
    write("d.csv", "zip,name,n\n12345,Ann,1\n");
    await run(["index", "d.csv", "--type", "zip=keyword", "--only", "zip", "--only", "n", "--output", "a"]);
    expect((await run(["index", "a", "--accelerate", "--output", "b"])).stdout).toContain(
      "Fields: zip (keyword), n (number)\n",
    );
  });

  it("does not save an index over a file of data", async () => {
    expect(await failure(["index", "--output", write("a.csv", "a\nx\n"), write("b.csv", "a\ny\n")])).toContain(
      "a.csv: this holds data",
    );
    expect(await ids("x", "a.csv")).toEqual(["a.csv:2"]);
  });

  it("keeps every row of a repeated id, and says so", async () => {
    write("d.csv", "id,text\n7,fox\n7,fox\n,fox\n");
    expect(await ids("fox", "d.csv")).toEqual(["7", "7 (d.csv:3)", "d.csv:4"]);
    expect((await run(["search", "fox", "d.csv"])).stderr).toContain('d.csv:3: the id "7" is repeated');
  });

  it("takes n/a for a missing number, and knows a column that is empty", async () => {
    expect(await search("price:[9 TO 100] note:x", write("d.csv", "price,note\nn/a,\n10,\n#DIV/0!,\n"))).toEqual([
      { price: 10, id: "d.csv:3" },
    ]);
  });

  it("warns of a range of numbers over text, and reads dressed-up numbers when told to", async () => {
    write("d.csv", "id,price\na,009.50\nb,(3)\nc,１２\n");
    expect((await run(["search", "price:[-5 TO 10]", "d.csv"])).stderr).toContain("pass --type price=number");
    expect((await search("price:[-5 TO 99]", "d.csv", "--type", "price=number")).map(({ price }) => price)).toEqual([
      9.5, -3, 12,
    ]);
  });

  it("says which cell keeps a column from being numbers", async () => {
    expect((await run(["search", "x", write("d.csv", "a,price\nx,1\nx,ask\nx,3\n")])).stderr).toContain(
      'd.csv:3: column "price" is read as text',
    );
  });
});

describe("a broken or ambiguous file", () => {
  it.each([
    ["d.jsonl", '{"a":"x"}\n\n{"a":x}\n', "d.jsonl:3: not valid JSON"],
    ["d.json", '[\n{"a":"x"},\n{"a" "y"}]', "d.json:3: not valid JSON: colon expected"],
    ["d.json", '{"a":[{}],"b":[{}]}', 'd.json:1: the documents could be in any of the arrays "a", "b"'],
    ["d.csv", 'a,b\n"x\ny",1\nz,"never\nclosed\n', "d.csv:4: a quote opens"],
    ["d.csv", "a,b\nx,y\nx,y,z\nx,y\n", "d.csv:3: this row has 3 cells, but the header has 2"],
    ["d.csv", "a;price\nx;1.234\n", 'd.csv:2: "1.234" in column "price" could be 1.234 or 1234; pass --decimal'],
    [
      "d.txt",
      Buffer.concat([Buffer.from("été à Noël\n"), Buffer.from("caf\xe9 x\n", "latin1")]),
      "d.txt:2: this line is not UTF-8",
    ],
    ["d.pdf", "%PDF-1.7", "d.pdf: this is not a text file"],
  ])("is one line that names the file, the line and the cause: %#", async (name, content, message) => {
    expect(await failure(["search", "x", write(name, content)])).toContain(`termata: ${message}`);
  });

  it("is settled by the option that the line names", async () => {
    expect((await search("x", write("d.csv", "a;price\nx;1.234\n"), "--decimal", ","))[0].price).toBe(1234);
  });
});
