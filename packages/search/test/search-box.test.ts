import { createAnalyzer, SearchEngine } from "@termata/search";
import { stemmer } from "stemmer";
import { describe, expect, it } from "vitest";
import { engineOf, textsOf } from "./helpers.js";

const typed = (texts, text, field, options) => textsOf(engineOf(texts, field).searchText(text, options));

describe("searchText", () => {
  it("forgives typos by the length of the word, and none in a number", () => {
    expect(typed(["ox", "cat", "cot", "coot", "giraffe", "2025"], "ax cat jirafe 2026 ").sort()).toEqual([
      "cat",
      "cot",
      "giraffe",
    ]);
  });

  it("completes only the last word, and only while no space follows", () => {
    const texts = ["elephant", "crocodile"];
    expect([typed(texts, "eleph croc"), typed(texts, "eleph croc ")]).toEqual([["crocodile"], []]);
  });

  it("counts every completion", () => {
    expect(engineOf(Array.from({ length: 3000 }, (_, i) => `w${i}`)).searchText("w").total).toBe(3000);
  });

  it("puts documents with more of the words first, however rare or frequent the others are", () => {
    const texts = [
      "zebra zebra zebra",
      `tha and ${"padding ".repeat(50)}`,
      ...Array(20).fill("the"),
      ...Array(20).fill("and"),
    ];
    expect(typed(texts, "zebra the and ").slice(0, 2)).toEqual([texts[1], texts[0]]);
  });

  it("ranks the word itself, then its stem, its completions, one typo and two, whatever their lengths and rarity", () => {
    const long = (word) => `${word} ${"padding ".repeat(30)}`;
    const texts = ["gardan", "gordon", "gardenia gardenia", long("gardens"), long("garden"), long("garden")];
    const ranked = typed(texts, "garden", { analyzer: createAnalyzer({ stem: stemmer }) });
    expect(ranked.map((text) => text.split(" ")[0])).toEqual([
      "garden",
      "garden",
      "gardens",
      "gardenia",
      "gardan",
      "gordon",
    ]);
  });

  it("counts a word once, by its best expansion", () => {
    const { hits } = engineOf(["pepper x y", "pepper peppers pepped", "peppers pepped peppery"]).searchText(
      "pepper pepper",
    );
    expect(hits.map(({ score }) => Math.floor(score))).toEqual([1, 1, 1]);
    expect([hits[0].score === hits[1].score, hits[2].id]).toEqual([true, 2]);
  });

  it("requires every word with AND, but no stop word, and completes one", () => {
    const analyzer = createAnalyzer({ stopWords: ["the"] });
    expect(typed(["big dog", "big cat"], "the big dgo", { analyzer }, { operator: "AND" })).toEqual(["big dog"]);
    expect(typed(["theory", "the end"], "the", { analyzer })).toEqual(["theory"]);
  });

  it("looks in keyword and number fields too, and heeds boosts", () => {
    const engine = new SearchEngine({
      fields: { text: {}, title: { boost: 3 }, sku: { type: "keyword" }, price: { type: "number" } },
    });
    engine.addAll([
      { id: "text", text: "lamp" },
      { id: "title", title: "lamp" },
      { id: "sku", sku: "AB-12 X" },
      { id: "price", price: 9.5 },
      { id: "signs", sku: "++" },
    ]);
    const ids = (text) => engine.searchText(text, { operator: "AND" }).hits.map(({ id }) => id);
    expect(["lamp", "AB-12 X", "AB-1", "9.5", "++"].map(ids)).toEqual([
      ["title", "text"],
      ["sku"],
      ["sku"],
      ["price"],
      ["signs"],
    ]);
  });

  it("takes more words than a query may have clauses", () => {
    expect(engineOf(["w7"]).searchText(Array.from({ length: 3000 }, (_, i) => `w${i}`).join(" ")).total).toBe(1);
  });
});

describe("suggest", () => {
  const engine = new SearchEngine({ fields: ["title", "text"] });
  engine.addAll([
    { id: 1, title: "cart", text: "cart" },
    { id: 2, text: "carton card" },
    { id: 3, text: "carton card" },
    { id: 4, text: "card care" },
    { id: 5, text: "cartel" },
  ]);
  engine.remove(5);

  it("gives completions and corrections by edits, then by the live documents that have them", () => {
    expect(engine.suggest("big Cart")).toEqual([
      { term: "carton", edits: 0, documentCount: 2 },
      { term: "cart", edits: 0, documentCount: 1 },
      { term: "card", edits: 1, documentCount: 3 },
      { term: "care", edits: 1, documentCount: 1 },
    ]);
  });

  it("heeds a space, the limit and the fields", () => {
    const terms = (...args) => engine.suggest(...args).map(({ term }) => term);
    expect([terms("cart ", { limit: 2 }), terms("car", { fields: ["title"] }), terms("")]).toEqual([
      ["cart", "card"],
      ["cart"],
      [],
    ]);
  });

  it("counts a term in every field before it cuts the list", () => {
    const shop = new SearchEngine({ fields: { text: {}, tag: { type: "keyword" } } });
    shop.addAll(
      [{ text: "pea" }, { text: "pea" }, { text: "pen" }, { tag: "pen" }, { tag: "pen" }].map((one, id) => ({
        id,
        ...one,
      })),
    );
    const pen = { term: "pen", edits: 0, documentCount: 3 };
    expect([1, 2].map((limit) => shop.suggest("red pe", { limit }))).toEqual([
      [pen],
      [pen, { term: "pea", edits: 0, documentCount: 2 }],
    ]);
  });
});
