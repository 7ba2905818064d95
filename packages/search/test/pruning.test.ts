import { SearchEngine } from "@termata/search";
import { Random } from "@termata/testkit";
import { describe, expect, it } from "vitest";

it.each([300, 20_000])(
  "keeps the hits, scores and ties of a full ranking, whatever its bounds skip, among %i words",
  (vocabulary) => {
    const random = new Random();
    // Word frequencies fall off as in real text, so that there are common terms, peaks and many ties.
    const word = () => `w${Math.floor(vocabulary ** random.fraction())}`;
    const text = (longest) => Array.from({ length: 1 + random.below(longest) }, word).join(" ");
    const fields = { title: { boost: 2 }, text: {}, shelf: { type: "number", search: false } };
    let engine = new SearchEngine({ fields, accelerate: vocabulary > 300 });
    let id = 0;
    // Each batch has a mean length of its own, at which its peaks are taken.
    const addBatch = (length, longest) =>
      engine.addAll(Array.from({ length }, () => ({ id: id++, title: text(3), text: text(longest), shelf: id % 7 })));
    const clause = () =>
      random.pick(["", "", "", "", "+", "-"]) +
      random.pick([
        word,
        word,
        word,
        () => `${word()}*`,
        () => `${word()}~1`,
        () => `"${word()} ${word()}"`,
        () => `(+${word()} +${word()})`,
        () => `(+(${word()} ${word()}) +${word()} -${word()})`,
        () => `shelf:[${random.below(4)} TO 5]`,
        () => `shelf:${random.below(7)}`,
      ])() +
      random.pick(["", "", "", "^0.1", "^5"]);

    for (const change of [
      () => addBatch(6000, 12),
      () => [addBatch(1500, 60), addBatch(700, 3)],
      () => {
        for (let i = 0; i < 800; i++) engine.remove(random.below(id));
        engine = SearchEngine.fromBytes(engine.toBytes());
      },
      () => {
        for (let i = 0; i < 400; i++) engine.remove(random.below(id));
      },
    ]) {
      change();
      for (let i = 0; i < 40; i++) {
        const query = Array.from({ length: 1 + random.below(random.pick([2, 4, 14])) }, clause).join(" ");
        const options = {
          documents: false,
          fields: random.pick([["text"], undefined]),
          filter: random.pick([undefined, { shelf: [1, 2] }]),
        };
        const { total, hits } = engine.search(query, { ...options, limit: Infinity });
        expect(total, query).toBe(hits.length);
        for (const { id, score } of hits.slice(0, 2))
          expect(engine.explain(query, id, options).score, query).toBeCloseTo(score, 4);
        const limit = random.pick([1, 10, 100]);
        expect(engine.search(query, { ...options, limit }), query).toEqual({ total, hits: hits.slice(0, limit) });
      }
    }
  },
);

describe("over two fields", () => {
  const random = new Random();
  const word = () => `w${Math.floor(5000 ** random.fraction())}`;
  const text = (length) => Array.from({ length }, word).join(" ");
  const documents = Array.from({ length: 20_000 }, (_, id) => ({
    id,
    // As in real titles, the commonest words are rare, and so score high.
    title: id % 2000 === 0 ? `w${1 + random.below(2)}` : `w${100 + random.below(4000)}`,
    text: text(3 + random.below(30)),
    shelf: id % 3,
  }));
  const engine = new SearchEngine({
    fields: { title: { boost: 2 }, text: {}, shelf: { type: "number", search: false } },
  });
  engine.addAll(documents);

  it("matches what sets of words say, whether its steps take lists or bits", () => {
    const wordsOf = documents.map(({ title, text }) => new Set(`${title} ${text}`.split(" ")));
    const tree = (depth) => {
      const leaf = word();
      if (depth === 0 || random.below(4) === 0) return [leaf, (words) => words.has(leaf)];
      const [[a, hasA], [b, hasB]] = [tree(depth - 1), tree(depth - 1)];
      return random.pick([
        [`(${a} ${b})`, (words) => hasA(words) || hasB(words)],
        [`(+${a} +${b})`, (words) => hasA(words) && hasB(words)],
        [`(+${a} -${b})`, (words) => hasA(words) && !hasB(words)],
      ]);
    };
    for (let i = 0; i < 150; i++) {
      const [query, holds] = tree(1 + random.below(3));
      const ids = documents.filter(({ id }) => holds(wordsOf[id])).map(({ id }) => id);
      const { total, hits } = engine.search(query, { limit: Infinity, documents: false });
      expect(
        [
          total,
          hits
            .map(({ id }) => id)
            .sort((a, b) => a - b)
            .join(),
        ],
        query,
      ).toEqual([ids.length, ids.join()]);
    }
  });

  it.each(["+w1 +w2", "+w1 +shelf:1", "+w1 +w1*", "(+w1 +w2) (+w4000 +w1)", "(+*:* -w9) text:w1", '"w1 w4000" w1'])(
    "scores few of the matches of %s",
    (query) => {
      const { total } = engine.search(query);
      expect(total).toBeGreaterThan(3000);
      // Scoring a document by several clauses takes over twenty steps.
      expect(engine.search(query, { maxSteps: 10 * total }).total).toBe(total);
    },
  );
});
