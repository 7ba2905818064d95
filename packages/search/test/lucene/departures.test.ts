// What docs/coming-from-lucene.md says of Lucene 8, of Lucene 10 and of us, where the three are not alike.
import { accepts } from "@termata/automaton";
import { parseRegExp } from "@termata/patterns";
import { SearchEngine, standardAnalyzer } from "@termata/search";
import { LUCENE_VERSIONS, Lucene } from "@termata/testkit";
import { afterAll, describe, expect, it } from "vitest";

const lucenes = LUCENE_VERSIONS.map((version) => new Lucene(version));
afterAll(() => {
  for (const lucene of lucenes) lucene.close();
});

const REFUSED = "refused";

/** What Lucene 8, Lucene 10 and we say, in that order. */
async function allThree(askLucene, askUs) {
  return [...(await Promise.all(lucenes.map(askLucene))), askUs()];
}

describe("regexps", () => {
  const matching = (pattern, inputs, caseInsensitive = false) =>
    allThree(
      async (lucene) => {
        const flags = caseInsensitive ? ["ASCII_CASE_INSENSITIVE"] : [];
        const answer = await lucene.automaton({ kind: "regexp", pattern, flags }, inputs);
        return answer.error ? REFUSED : inputs.filter((_, i) => answer.accepts[i]);
      },
      () => {
        try {
          const automaton = parseRegExp(pattern, { caseInsensitive });
          return inputs.filter((input) => accepts(automaton, input));
        } catch (error) {
          if (error.name === "PatternSyntaxError") return REFUSED;
          throw error;
        }
      },
    );

  it.each([
    ["c~at", ["c~at", "cut"], ["c~at", "cut"], ["c~at"], ["c~at", "cut"]],
    ["\\d[\\w]\\s", ["dws", "1a ", "٣a ", "1é "], ["dws"], ["1a "], ["1a "]],
    ["\\n", ["n", "\n"], ["n"], REFUSED, ["\n"]],
    ["\\b", ["b"], ["b"], REFUSED, REFUSED],
    ["a{3,1}", ["", "a", "aaa"], [], REFUSED, REFUSED],
    ["[\\/-9]", ["-", "5"], ["5"], ["-"], ["5"]],
    ["#*", [""], [], [], [""]],
    ["<٣-5>", ["4"], ["4"], ["4"], REFUSED],
  ])("%s", async (pattern, inputs, ...expected) => expect(await matching(pattern, inputs)).toEqual(expected));

  it.each([
    ["ké", ["Ké", "KÉ"], ["Ké"], ["Ké", "KÉ"], ["Ké", "KÉ"]],
    ["[a-c]", ["b", "B"], ["b"], ["b"], ["b", "B"]],
  ])("%s, in any case", async (pattern, inputs, ...expected) =>
    expect(await matching(pattern, inputs, true)).toEqual(expected),
  );

  it("are read as ours by Lucene 10 with its flags for complements and for the case of ranges", async () => {
    const flags = ["DEPRECATED_COMPLEMENT", "CASE_INSENSITIVE", "CASE_INSENSITIVE_RANGE"];
    const answer = await lucenes[1].automaton({ kind: "regexp", pattern: "[a-c]~(a)", flags }, ["Bu", "Ba"]);
    expect(answer.accepts).toEqual([true, false]);
  });
});

it.each([
  ["Adlam, of Unicode 9", "\u{1E922}", 1, 1, 1],
  ["Masaram Gondi, of Unicode 10", "\u{11D00}", 0, 1, 1],
  ["Elymaic, of Unicode 12", "\u{10FE0}", 0, 1, 1],
  ["Yezidi, of Unicode 13", "\u{10E80}", 0, 0, 1],
  ["a skin tone after a letter", "a🏽", 2, 1, 2],
])("counts the tokens of %s", async (_, text, ...expected) => {
  const counts = await allThree(
    async (lucene) => (await lucene.tokens(text)).length,
    () => standardAnalyzer.analyze(text).length,
  );
  expect(counts).toEqual(expected);
});

describe("searches", async () => {
  const documents = [
    { id: "a", title: "wi", text: "cat dog fi", tags: ["x"], price: 5 },
    { id: "b", title: "wi fi", text: "cat cat cut", tags: ["x", "y", "z"], price: 5 },
    { id: "c", title: "cow", text: `cut cot ${"a".repeat(21)}`, price: 6 },
    { id: "d", title: "hen", text: "cut" },
  ];
  const types = { tags: "keyword", price: "number" };
  for (const lucene of lucenes) await lucene.loadDocuments(documents, types);
  const engine = new SearchEngine({
    fields: { title: { boost: 3 }, text: {}, tags: { type: types.tags }, price: { type: types.price } },
  });
  engine.addAll(documents);

  /** The scores by id. With no field, in `title` and `text` together. */
  const scores = (query, { field, operator } = {}) => {
    const byId = ({ hits }) => Object.fromEntries(hits.map(({ id, score }) => [id, Number(score.toFixed(4))]));
    return allThree(
      async (lucene) => {
        const where = field ? { field } : { field: "text", boosts: { title: 3, text: 1 } };
        const answer = await lucene.search({ query, operator, ...where });
        return answer.error ? REFUSED : byId(answer);
      },
      () => byId(engine.search(query, { fields: field ? [field] : ["title", "text"], operator })),
    );
  };

  it("run a pattern that is too large to determinize only here", async () => {
    expect(await scores("/[ab]*a[ab]{20}/", { field: "text" })).toEqual([REFUSED, REFUSED, { c: 1 }]);
  });

  it.each(["cat cat", "+cat +cat", "cat^2 cat", '"cat cat"'])("score the repeats in %s alike", async (query) => {
    const [eight, ten, ours] = await scores(query, { field: "text" });
    expect([eight, ten]).toEqual([ours, ours]);
  });

  it("score a term apart from its fuzzy twin only here", async () => {
    const [term, fuzzy] = [await scores("cat", { field: "text" }), await scores("cat~1", { field: "text" })];
    const both = await scores("cat cat~1", { field: "text" });
    expect(both.map(({ a }, side) => Math.abs(a - term[side].a - fuzzy[side].a) < 1e-3)).toEqual([false, false, true]);
  });

  it("score a number by BM25 only here", async () => {
    const [[eight, ten, common], [, , rare]] = [
      await scores("5", { field: "price" }),
      await scores("6", { field: "price" }),
    ];
    expect([eight, ten]).toEqual(Array(2).fill({ a: 1, b: 1 }));
    expect(rare.c).toBeGreaterThan(common.a);
  });

  it("score a keyword lower among more values only here", async () => {
    expect((await scores("x", { field: "tags" })).map(({ a, b }) => Math.sign(b - a))).toEqual([0, 0, -1]);
  });

  it.each(["he*", "h?n", "/he./", "[ha TO hz]"])("apply a field's boost to %s, but in Lucene 8", async (query) => {
    expect((await scores(query)).map(({ d }) => d)).toEqual([1, 3, 3]);
  });

  it("need both words of wi-fi in one field only here, under AND", async () => {
    const found = await scores("wi-fi", { operator: "AND" });
    expect(found.map((byId) => Object.keys(byId).sort().join(""))).toEqual(["ab", "ab", "b"]);
  });
});
