// Filters, sorts, facets and boostBy against brute force.
import { readFileSync } from "node:fs";
import { SearchEngine } from "@termata/search";
import { Random } from "@termata/testkit";
import { expect, it } from "vitest";
import { naiveRefine, randomProduct, randomRefinement, SHOP_FIELDS } from "./naive-refine.js";
import { randomQuery, WORDS } from "./naive-search.js";
import { analyzers } from "./saved-engine.js";

/** Holds one random search with random options against the same search with none, refined by brute force. */
function check(engine, random, fields, query) {
  const text = `${random.pick(WORDS)} ${random.pick(WORDS).slice(0, 1 + random.below(3))}`;
  const run = random.pick([
    (options) => engine.search(query, options),
    (options) => engine.search("*:*", options),
    (options) => engine.searchText(text, options),
    (options) => engine.find(text, options),
  ]);
  const inOrder = engine.search("*:*", { limit: Infinity }).hits.map(({ document }) => document);
  const scores = new Map(run({ limit: Infinity, documents: false }).hits.map(({ id, score }) => [id, score]));
  const matches = inOrder
    .filter(({ id }) => scores.has(id))
    .map((document) => ({ document, score: scores.get(document.id) }));
  for (let i = 0; i < 4; i++) {
    const options = randomRefinement(random, fields, inOrder);
    expect(run({ ...options, documents: false }), JSON.stringify(options)).toEqual(
      naiveRefine(matches, options, fields),
    );
  }
}

it("follows brute force through adds, replacements, removals, merges, saves and loads", () => {
  const random = new Random();
  let engine = new SearchEngine({ fields: SHOP_FIELDS });
  const product = () => randomProduct(random, random.below(150));
  const steps = [
    () => engine.add(product()),
    () => engine.addAll(Array.from({ length: random.below(30) }, product)),
    () => engine.remove(random.below(150)),
    () => check(engine, random, SHOP_FIELDS, randomQuery(random).query),
  ];
  for (let round = 0; round < 8; round++) {
    for (let step = 0; step < 80; step++) random.pick(steps)();
    if (round % 3 === 2) engine.compact();
    else engine = SearchEngine.fromBytes(engine.toBytes({ compress: round % 3 === 1 }));
  }
});

it("follows brute force where common values have bit sets, and sorts walk the values", () => {
  const random = new Random();
  const engine = new SearchEngine({ fields: SHOP_FIELDS });
  let id = 0;
  for (const length of [1500, 400, 30]) engine.addAll(Array.from({ length }, () => randomProduct(random, id++)));
  for (let i = 0; i < 40; i++) {
    if (i >= 20) engine.remove(random.below(id));
    check(engine, random, SHOP_FIELDS, randomQuery(random).query);
  }
});

it("follows brute force on a file of version 1", () => {
  const random = new Random();
  const engine = SearchEngine.fromBytes(readFileSync(new URL("fixtures/version-1.termata", import.meta.url)), {
    analyzers,
  });
  const fields = Object.fromEntries(engine.fields.map(({ name, type }) => [name, { type }]));
  for (let i = 0; i < 30; i++) check(engine, random, fields, "*:*");
});
