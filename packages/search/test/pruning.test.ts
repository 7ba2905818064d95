import { SearchEngine } from "@termata/search";
import { Random } from "@termata/testkit";
import { expect, it } from "vitest";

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
