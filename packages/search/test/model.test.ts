import { SearchEngine } from "@termata/search";
import { Random } from "@termata/testkit";
import { expect, it } from "vitest";
import { randomDocument, randomQuery, WORDS } from "./naive-search.js";

const options = { fields: { text: {}, price: { type: "number" } } };
const everything = { limit: Infinity, documents: false };

it("follows a naive search through adds, replacements, removals, saves and loads", () => {
  const random = new Random();
  let engine = new SearchEngine(options);
  // A Map keeps the order of adding, once a replaced key is deleted first.
  const model = new Map();
  const id = () => random.pick([random.below(60), String(random.below(10))]);
  const remember = (document) => {
    model.delete(document.id);
    model.set(document.id, document);
    return document;
  };
  const add = () => engine.add(remember(randomDocument(random, id())));
  const remove = () => {
    const gone = id();
    expect(engine.remove(gone)).toBe(model.delete(gone));
  };
  const search = () => {
    const { query, matches } = randomQuery(random);
    const { total, hits } = engine.search(query, { limit: Infinity });
    const expected = [...model.values()].filter(matches);
    const place = (document) => [...model.keys()].indexOf(document.id);
    expect(total, String(query)).toBe(expected.length);
    expect(hits.map(({ document }) => document).sort((a, b) => place(a) - place(b))).toEqual(expected);
    expect(hits).toEqual(hits.toSorted((a, b) => b.score - a.score || place(a) - place(b)));
  };
  const steps = [
    ...[add, add, add, remove, remove, search, search, search, search],
    () => engine.addAll(Array.from({ length: random.below(12) }, () => remember(randomDocument(random, id())))),
    () => {
      engine = SearchEngine.fromBytes(engine.toBytes());
    },
    () => {
      const wanted = id();
      expect([engine.size, engine.get(wanted)]).toEqual([model.size, model.get(wanted)]);
    },
  ];

  for (let round = 0; round < 12; round++) {
    for (let step = 0; step < 200; step++) random.pick(steps)();
    engine.compact();
    const fresh = new SearchEngine(options);
    fresh.addAll(model.values());
    for (let i = 0; i < 10; i++) {
      const { query } = randomQuery(random);
      const text = `${random.pick(WORDS)} ${random.pick(WORDS)}`;
      expect(engine.search(query, everything)).toEqual(fresh.search(query, everything));
      expect(engine.searchText(text, everything)).toEqual(fresh.searchText(text, everything));
    }
  }
});

it("gives the same best hits as a full ranking, and explains them, across many windows of documents", () => {
  const random = new Random();
  const documents = Array.from({ length: 20_000 }, (_, id) => randomDocument(random, id));
  const engine = new SearchEngine(options);
  engine.addAll(documents);
  const live = documents.filter(({ id }) => !(id % 7 === 0 && engine.remove(id)));
  for (let i = 0; i < 60; i++) {
    const { query, matches } = randomQuery(random);
    const all = engine.search(query, everything);
    expect(all.total, String(query)).toBe(live.filter(matches).length);
    expect(engine.search(query, { offset: 2, limit: 5, documents: false })).toEqual({
      total: all.total,
      hits: all.hits.slice(2, 7),
    });
    expect(engine.search(query, { limit: 0 })).toEqual({ total: all.total, hits: [] });
    const scores = new Map(all.hits.map(({ id, score }) => [id, score]));
    for (const { id } of live.slice(-5)) {
      expect(engine.explain(query, id)).toMatchObject({ matches: scores.has(id), score: scores.get(id) ?? 0 });
    }
  }
});
