import { BooleanQuery, BoostQuery, createAnalyzer, SearchEngine, TermQuery } from "@termata/search";
import { Random } from "@termata/testkit";
import { expect, it } from "vitest";

const random = new Random();
const vocabulary = Array.from({ length: 150 }, () => random.text(["a", "b", "c", "d", "é", "ab", "B", "1", "."], 1, 6));
const word = () => vocabulary[Math.floor(vocabulary.length ** random.fraction()) - 1];
const words = (min, max) => Array.from({ length: min + random.below(max - min + 1) }, word).join(" ");
const documents = Array.from({ length: 1500 }, (_, id) => ({
  id,
  title: words(0, 3),
  text: words(1, id < 700 ? 8 : 30),
  tag: word(),
  group: id % 7,
}));
const fields = {
  title: { boost: 2, analyzer: createAnalyzer({ splitWords: true, stem: (term) => term.slice(0, 3) }) },
  text: {},
  tag: { type: "keyword", boost: 0.5 },
  group: { type: "number", search: false },
};

const engine = new SearchEngine({ fields, synonyms: [[vocabulary[0], `${vocabulary[1]} ${vocabulary[2]}`]] });
for (const [from, to] of [
  [0, 700],
  [700, 1450],
  [1450, 1500],
]) {
  engine.addAll(documents.slice(from, to));
  engine.remove(from + 3);
}

function* requests(count) {
  for (let i = 0; i < count; i++) {
    const text = words(1, 4);
    const options = { operator: random.pick(["OR", "OR", "AND"]), documents: false };
    yield [random.pick([text, `${text} `, text.slice(0, -1), text.replace(" ", ""), `x${text}`]), options];
  }
}

it("gives pages that are the ranking of all the matches, though it scores few", () => {
  for (const [text, given] of requests(150)) {
    const options = random.below(4) === 0 ? { ...given, filter: { group: random.below(7) } } : given;
    const all = engine.find(text, { ...options, limit: Infinity });
    const [offset, limit] = [random.below(8), 1 + random.below(5)];
    expect(all.hits).toHaveLength(all.total);
    expect(engine.find(text, { ...options, offset, limit }), text).toEqual({
      total: all.total,
      hits: all.hits.slice(offset, offset + limit),
    });
  }
});

it("ranks rightly inside another query", () => {
  for (const [text, options] of requests(50)) {
    const query = new BooleanQuery({
      should: [new BoostQuery(engine.parseFind(text, options), 0.5), new TermQuery("text", word())],
    });
    const ranked = (limit) => engine.search(query, { limit, documents: false }).hits;
    expect(ranked(3), text).toEqual(ranked(Infinity).slice(0, 3));
  }
});

it("explains each hit's score, and highlights something in it", () => {
  for (const [text, options] of requests(60)) {
    for (const { id, score, highlights } of text.trim()
      ? engine.find(text, { ...options, limit: 3, highlight: true }).hits
      : []) {
      expect(engine.explain(engine.parseFind(text, options), id).score, text).toBe(score);
      const marks = Object.values(highlights).flat();
      expect(marks.length > 0 && marks.every(({ start, end }) => start < end), text).toBe(true);
    }
  }
});

it("only loses the hidden hits to a filter", () => {
  for (const [text, given] of requests(50)) {
    const options = { ...given, limit: Infinity };
    const visible = engine.find(text, options).hits.filter(({ id }) => documents[id].group === 2);
    expect(engine.find(text, { ...options, filter: { group: 2 } }).hits, text).toEqual(visible);
  }
});

it("suggests with a filter just what an index of the visible documents does, and a short list starts a long one", () => {
  const visible = new SearchEngine({ fields });
  visible.addAll(documents.filter(({ id, group }) => group === 2 && engine.get(id)));
  for (const [typed] of requests(100)) {
    const text = typed.slice(0, 1 + random.below(typed.length + 2));
    const limit = 1 + random.below(6);
    expect(engine.suggest(text, { limit, filter: { group: 2 } }), text).toEqual(
      visible.suggest(text, { limit: Infinity }).slice(0, limit),
    );
    expect(engine.suggest(text, { limit }), text).toEqual(engine.suggest(text, { limit: Infinity }).slice(0, limit));
  }
});
