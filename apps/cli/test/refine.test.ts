import { createAnalyzer, SearchEngine } from "@termata/search";
import { beforeEach, describe, expect, it } from "vitest";
import { useProgram } from "./in-process.js";

const { failure, ids, json, run, write } = useProgram();
const found = async (...args) => (await json("find", ...args)).hits.map(({ id }) => id);

beforeEach(async () => {
  const rows = [
    "id,Name,Brand,Price,Added",
    "a,Pepper mill,Acme Ltd,$24.50,3/5/2024",
    "b,Salt mill,Acme Ltd,$9.50,11/23/2024",
    "c,Vanilla pepper,犬印,$120.00,1/12/2023",
    "d,Coffee mill,Acme Ltd,,3/5/2024",
  ];
  await run(["index", write("shop.csv", rows.join("\n")), "-o", "saved"]);
});

describe.each(["shop.csv", "saved"])("on %s", (input) => {
  it("finds as a search box does", async () => {
    expect((await found("peper (mil", input))[0]).toBe("a");
    expect(await found("peper ", input, "--typos", "0")).toEqual([]);
    expect(await found("", input)).toEqual(["a", "b", "c", "d"]);
  });

  it("filters without scoring, by every filter", async () => {
    const filters = ["--filter", "price:<$100", "--filter", "Added:[1/1/2024 TO 6/30/2024]"];
    const all = await json("find", "mill", input);
    expect((await json("find", "mill", input, ...filters)).hits).toEqual(all.hits.filter(({ id }) => id === "a"));
    expect(await ids("mill", input, "--filter", "-Vanilla -salt -id:d")).toEqual(["a"]);
    expect((await run(["search", "vanila", input, "--filter", "brand:acme"])).stderr).toBe("");
  });

  it("sorts by numbers, dates and text, and shows what it sorts by", async () => {
    expect(await found("", input, "--sort", "price:desc")).toEqual(["c", "a", "b", "d"]);
    expect(await found("", input, "--sort", "Added", "--sort", "name")).toEqual(["c", "d", "a", "b"]);
    expect((await run(["find", "salt", input, "--sort", "added"])).stdout).toContain("added: 11/23/2024");
  });

  it("counts whole values, as bars or as JSON, and finds the same", async () => {
    const { stdout } = await run([
      "search",
      "acme pepper",
      input,
      "--facet",
      "Brand",
      "--facet",
      "added",
      "--limit",
      "0",
    ]);
    expect(stdout.split("\n").slice(1, 8)).toEqual([
      "",
      "brand",
      `  Acme Ltd  3  ${"█".repeat(20)}`,
      "  犬印      1  ██████▋",
      "",
      "added",
      `  2024-03-05  2  ${"█".repeat(20)}`,
    ]);
    expect(await json("search", "acme", input, "--facet", "brand")).toEqual({
      ...(await json("search", "acme", input)),
      facets: { brand: [{ value: "Acme Ltd", count: 3 }] },
    });
  });

  it.each([["--sort"], ["--facet"]])("names the fields where %s has none of them", async (flag) => {
    expect(await failure(["find", "x", input, flag, "nope"])).toBe(
      'termata: Unknown field "nope": the fields are name, brand, price, added',
    );
  });
});

it("keeps a stored value as it was typed", async () => {
  await run(["index", "shop.csv", "--store", "price", "--store", "added", "--compress", "-o", "small"]);
  expect((await json("find", "salt", "small")).hits).toMatchObject([
    { document: { id: "b", price: 9.5, added: "11/23/2024" }, typed: { price: "$9.50" } },
  ]);
  expect(await failure(["find", "salt", "small", "--facet", "brand"])).toContain("--type NAME=keyword");
});

it("keeps the ids and analyzers of a program's index that it builds again", async () => {
  const engine = new SearchEngine({ id: "sku", fields: ["title"], analyzer: createAnalyzer({ foldAccents: true }) });
  engine.addAll([
    { sku: "A1", title: "Café mill" },
    { sku: "B2", title: "A café" },
  ]);
  const saved = write("own", engine.toBytes());
  expect(await ids("cafe", saved, "--sort", "title")).toEqual(["B2", "A1"]);
  expect(await ids("id:A1", saved)).toEqual(["A1"]);
});

it("does not speak of the first hits where it shows none", async () => {
  expect((await run(["find", "mill", "saved", "--limit", "0"])).stdout).toMatch(/^3 hits in [\d.]+ m?s\n$/);
});

it("takes a query that starts with a minus for a query", async () => {
  for (const query of ["-Vanilla pepper", "-hot -vanilla pepper"]) expect(await ids(query, "shop.csv")).toEqual(["a"]);
  expect(await ids("--limit", "1", "-vanilla", "shop.csv")).toEqual(["a"]);
  expect(await failure(["search", "-i", "pepper", "shop.csv"])).toContain("unknown option '-i'");
  expect(await failure(["search", "pepper", "shop.csv", "--limit"])).toContain("argument missing");
});
