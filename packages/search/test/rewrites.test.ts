import {
  BooleanQuery,
  BoostQuery,
  createAnalyzer,
  FilteredTermsEnum,
  FuzzyQuery,
  LimitError,
  MultiTermQuery,
  PrefixQuery,
  rewrites,
  TermInSetQuery,
  TermQuery,
  TooManyClausesError,
} from "@termata/search";
import { Random } from "@termata/testkit";
import { describe, expect, it } from "vitest";
import { engineOf, errorLike, found, KEYWORD, textsOf } from "./helpers.js";

const ALL_REWRITES = [
  rewrites.constantScoreBlended,
  rewrites.constantScore,
  rewrites.constantScoreBoolean,
  rewrites.constantScoreAuto(),
  rewrites.constantScoreAuto({ docCountPercent: 100 }),
  rewrites.scoringBoolean,
  rewrites.topTermsScoring(50),
  rewrites.topTermsBoostOnly(50),
  rewrites.topTermsBlended(50),
];
const numbered = (count) => Array.from({ length: count }, (_, i) => `w${String(i).padStart(5, "0")}`);

/** Palindromes from b up to s, the longer the better. */
class PalindromeQuery extends MultiTermQuery {
  termsEnum(dictionary) {
    return new (class extends FilteredTermsEnum {
      accept(term) {
        if (term < "b") return { seek: "b" };
        this.boost = term.length;
        return term >= "s" ? "end" : term === [...term].reverse().join("");
      }
    })(dictionary);
  }
}

describe("a subclass of MultiTermQuery", () => {
  const engine = engineOf(["aha", "level", "dog"]);
  engine.addAll(["noon", "racecar", "wow"].map((text) => ({ id: text, text })));

  it.each(ALL_REWRITES)("works with %s, highlights included", (rewrite) => {
    const query = new PalindromeQuery("text", { rewrite });
    expect(found(engine, query)).toEqual(["level", "noon", "racecar"]);
    for (const { document, highlights } of engine.search(query, { highlight: true }).hits) {
      expect(highlights).toEqual({ text: [{ start: 0, end: document.text.length }] });
    }
    expect(engine.search(new PalindromeQuery("nope", { rewrite })).total).toBe(0);
  });

  it("gives its boosts to a top-terms rewrite", () => {
    const { hits } = engine.search(new PalindromeQuery("text", { rewrite: rewrites.topTermsBoostOnly(2) }));
    expect(hits.map(({ document, score }) => [document.text, score])).toEqual([
      ["racecar", 7],
      ["level", 5],
    ]);
  });

  it("learns the lowest competitive boost from earlier segments", () => {
    const seen = [];
    class Spy extends PalindromeQuery {
      termsEnum(dictionary, attributes) {
        seen.push(attributes.lowestCompetitiveBoost);
        return super.termsEnum(dictionary);
      }
    }
    engine.search(new Spy("text", { rewrite: rewrites.topTermsScoring(1) }));
    expect(seen).toEqual([-Infinity, 5]);
  });

  it("works with a rewrite method of the user's", () => {
    const firstOnly = {
      rewrite(query, searcher) {
        const [term] = searcher.dictionaries(query).flatMap((dictionary) => query.termsEnum(dictionary).toArray());
        return new BoostQuery(
          new TermQuery(query.field, term),
          searcher.documentCount * searcher.documentFrequency(query, term),
        );
      },
    };
    const [hit] = engine.search(new PalindromeQuery("text", { rewrite: firstOnly })).hits;
    expect(hit.score).toBeCloseTo(6 * engine.search("level").hits[0].score);
    expect(() => engine.search(new PalindromeQuery("text", { rewrite: { rewrite: (query) => query } }))).toThrow(
      TypeError,
    );
    const endless = { rewrite: () => new PalindromeQuery("text", { rewrite: endless }) };
    expect(() => engine.search(new PalindromeQuery("text", { rewrite: endless }))).toThrow(LimitError);
  });
});

describe("past the clause limit", () => {
  const engine = engineOf(numbered(1500));
  const prefix = (rewrite, text = "w") => new PrefixQuery("text", text, { rewrite });

  it.each([rewrites.constantScoreBoolean, rewrites.scoringBoolean])("%s throws, and names a way out", (rewrite) => {
    expect(() => engine.search(prefix(rewrite))).toThrow(TooManyClausesError);
    expect(() => engine.search(prefix(rewrite))).toThrow(
      errorLike("TooManyClausesError", { maximum: 1024, message: /constantScoreBlended/ }),
    );
    expect(engine.search(prefix(rewrite), { maxClauses: 1500 }).total).toBe(1500);
    const halves = new BooleanQuery({ should: [prefix(rewrite, "w00"), prefix(rewrite, "w01")] });
    expect(() => engine.search(halves)).toThrow(TooManyClausesError);
  });

  it("top terms are capped at it, ties going to the earlier term", () => {
    expect(found(engine, prefix(rewrites.topTermsScoring(5000)))).toEqual(numbered(1024));
  });

  it("the automatic choice turns to a bit set at either cutoff", () => {
    const chosen = (options, text) => engine.explain(prefix(rewrites.constantScoreAuto(options), text), 0).rewritten;
    expect(chosen({ termCountCutoff: 11, docCountPercent: 1 }, "w0000")).toMatch(/^ConstantScore\(text:w00000 /);
    expect(chosen({ termCountCutoff: 10, docCountPercent: 1 }, "w0000")).toBe("text:w0000*");
    expect(chosen({ termCountCutoff: 11, docCountPercent: 0.5 }, "w0000")).toBe("text:w0000*");
    expect(chosen({ termCountCutoff: 9999, docCountPercent: 100 }, "w")).toBe("text:w*");
  });
});

it("blends costly terms and cheap ones into the same hits as a bit set, alone and as a filter", () => {
  const random = new Random();
  const engine = engineOf(
    Array.from({ length: 20_000 }, () => `common${random.below(20)} ${random.pick(["c", "x"])}${random.below(500)}`),
  );
  for (const query of ["c*1", "common1* c1*", "+x7* +common1*", "+x7* -c*1?", "+c* +c7"]) {
    const [blended, bitSet] = [rewrites.constantScoreBlended, rewrites.constantScore].map((rewrite) =>
      engine.search(query, { rewrite, highlight: true }),
    );
    expect(blended).toEqual(bitSet);
    expect(blended.total).toBeGreaterThan(0);
  }
});

it("scores the words as written under every rewrite, with a stemmer", () => {
  const engine = engineOf(["dogs", "dog"], { analyzer: createAnalyzer({ stem: (word) => word.replace(/s$/, "") }) });
  for (const rewrite of ALL_REWRITES) {
    expect(found(engine, "*gs", { rewrite })).toEqual(["dogs"]);
    expect(found(engine, new TermInSetQuery("text", ["dog"], { rewrite }))).toEqual(["dog", "dogs"]);
  }
});

describe("FuzzyQuery", () => {
  it("shows its settings", () => {
    expect(new FuzzyQuery("f", "word")).toMatchObject({
      term: "word",
      maxEdits: 2,
      prefixLength: 0,
      maxExpansions: 50,
      transpositions: true,
      termsCount: -1,
    });
    expect(new FuzzyQuery("f", "abcdefghij", { minimumSimilarity: 0.5 })).toMatchObject({
      maxEdits: 4,
      minimumSimilarity: 0.5,
      transpositions: false,
    });
    for (const minimumSimilarity of [-0.1, 1, Number.NaN])
      expect(() => new FuzzyQuery("f", "a", { minimumSimilarity })).toThrow(RangeError);
  });

  it("never drops the exact term, wherever it sorts", () => {
    const engine = engineOf([..."abcdefghij"].map((letter) => `${letter}z`));
    engine.add({ id: "last", text: "zz" });
    expect(textsOf(engine.search(new FuzzyQuery("text", "zz", { maxExpansions: 2 })))).toEqual(["zz", "az"]);
  });

  it("spends no expansion on a term that only removed documents have", () => {
    const engine = engineOf(["aa", "ab", "other", "another"]);
    engine.remove(0);
    expect(found(engine, new FuzzyQuery("text", "ac", { maxExpansions: 1 }))).toEqual(["ab"]);
  });

  it("narrows its search once better terms fill the queue", () => {
    const random = new Random();
    const engine = engineOf(Array.from({ length: 3000 }, () => random.text("abcdef", 6, 6)));
    const visits = [];
    const probe = {
      rewrite(query, searcher) {
        for (const lowestCompetitiveBoost of [-Infinity, 0.8])
          visits.push(query.termsEnum(searcher.dictionaries(query)[0], { lowestCompetitiveBoost }).nodesVisited);
        return new BooleanQuery();
      },
    };
    engine.search(new FuzzyQuery("text", "abcdef", { rewrite: probe }));
    expect(visits[1]).toBeLessThan(visits[0] / 2);
  });

  it("honours more than two edits", () => {
    expect(found(engineOf(["kitten", "sitting"]), "kitten~3")).toEqual(["kitten", "sitting"]);
  });
});

it("takes 100,000 terms in a TermInSetQuery as one clause", () => {
  const query = new TermInSetQuery("text", [...numbered(100_000), "w00001"]);
  expect(query.termsCount).toBe(100_000);
  expect(engineOf([...numbered(2000), "other"], KEYWORD).search(query).total).toBe(2000);
});

it("searches a pattern whose DFA is too large to build", () => {
  const long = `xa${"b".repeat(24)}`;
  expect(found(engineOf([long, `${long}b`]), `*a${"?".repeat(24)}`)).toEqual([long]);
});

it("stops every kind of search at timeoutMs", () => {
  const engine = engineOf(numbered(2000));
  for (const query of ["w00001", "*1?", "w00001~3", '"w00001 w00002"', new PalindromeQuery("text")]) {
    expect(() => engine.search(query, { timeoutMs: 0 })).toThrow(
      errorLike("LimitError", { limit: "timeoutMs", maximum: 0 }),
    );
    expect(engine.search(query, { timeoutMs: 1e9 })).toEqual(engine.search(query));
  }
});
