import { anyOf } from "@termata/automaton";
import {
  AutomatonQuery,
  BooleanQuery,
  BoostQuery,
  createAnalyzer,
  escapeQuery,
  FuzzyQuery,
  LimitError,
  MatchAllQuery,
  PhraseQuery,
  PrefixQuery,
  parseQuery,
  QuerySyntaxError,
  RegexpQuery,
  rewrites,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
  WildcardQuery,
} from "@termata/search";
import { check, property, Random } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { engineOf, errorLike, found } from "./helpers.js";

const fields = { text: {}, title: {}, sku: { type: "keyword" }, price: { type: "number" } };
const parse = (text, options) => parseQuery(text, { fields, defaultFields: ["text"], ...options });
const read = (text, options) => parse(text, options).toString("text");

describe("parseQuery", () => {
  it.each([
    ["Dog", "dog"],
    ["a AND b OR c", "+a +b c"],
    ["a && !b || c", "+a c -b"],
    ["+a -b NOT c", "+a -b -c"],
    ["a - b", "a b"],
    ["wi-fi", "wi fi"],
    ["title:(a text:b)^2 c", "(title:a b)^2 c"],
    ['"A b"~2^1.5 "C"', '"a b"~2^1.5 c'],
    ["A~ b~1 c~3 d~0.7 e^2~1", "a~2 b~1 c~3 d~0.7 e~1^2"],
    ["*A?b C*", "*a?b c*"],
    ["/A\\/b/", "/a\\/b/"],
    ['[A TO *] {a TO "b c"}', '[a TO *] {a TO "b c"}'],
    ["title:* *:*", "title:* *:*"],
    ["-a", "+*:* -a"],
    ["a (-b -c)", "a (+*:* -b -c)"],
    ["sku:A\\ \\u0042\\:", "sku:A\\ B\\:"],
    ["price:[-1.50 TO 1e2} price:-5", "price:[-1.5 TO 100} price:\\-5"],
  ])("reads %s", (text, expected) => {
    expect(read(text)).toBe(expected);
  });

  it("joins words by the operator, and spreads them over the default fields with their boosts", () => {
    expect(read("a b OR c wi-fi", { operator: "AND" })).toBe("+a +(+wi +fi) b c");
    const spread = parseQuery("a 7", { fields: { title: { boost: 2 }, price: { type: "number" } } });
    expect(String(spread)).toBe("title:a^2 (title:7^2 price:7)");
  });

  it("gives patterns its rewrite, but leaves fuzzy queries theirs", () => {
    const { should } = parse("a* b~1", { rewrite: rewrites.scoringBoolean });
    expect(should.map(({ rewriteMethod }) => String(rewriteMethod))).toEqual(["scoringBoolean", "topTermsBlended(50)"]);
  });

  it("keeps the gaps of stop words in a phrase", () => {
    const engine = engineOf(["king of spain", "king spain"], { analyzer: createAnalyzer({ stopWords: ["of", "in"] }) });
    expect(found(engine, '"king in spain"')).toEqual(["king of spain"]);
    expect(found(engine, "+of +king")).toHaveLength(2);
  });

  it.each([
    ["a AND", 5, "a term"],
    ["(a b", 4, "')'"],
    ["a)", 1, "'('"],
    ['a "b', 2, "close this phrase"],
    ["a^x", 2, "a number"],
    ["a~1.5", 2, "whole number"],
    ["[a b]", 3, "TO"],
    ["[a TO b", 7, "']'"],
    ["x /ẞA(/", 6, "a character"],
    ["a\\", 2, "after the backslash"],
    ["a\\u12", 1, "hexadecimal"],
    ["price:cheap", 6, "holds numbers"],
    ["a autor:b", 2, 'Unknown field "autor": the fields are text, title, sku, price'],
    ["", 0, "a term"],
  ])("says where %j goes wrong", (text, position, message) => {
    expect(() => parse(text)).toThrow(
      expect.objectContaining({ name: "QuerySyntaxError", position, message: expect.stringContaining(message) }),
    );
  });

  it("reads what it cannot parse as plain words, when lenient", () => {
    expect(read('autor:Big "dog', { lenient: true })).toBe("autor big dog");
    expect(read("+big dog", { lenient: true })).toBe("+big dog");
  });

  it("ends in a query or one of our errors on any text, and what it reads it writes back", () => {
    const random = new Random();
    const pieces = [
      ...'aB7😀 +-!():^[]{}"~*?\\/|&.',
      " ",
      " ",
      "AND",
      " TO ",
      "title:",
      "sku:",
      "price:",
      "^2",
      "~1",
      "\\u",
      "/a+/",
      '"a b"',
      "[1 TO 2]",
    ];
    let parsed = 0;
    for (let i = 0; i < 20_000; i++) {
      const text = random.text(pieces, 1, 8);
      let query: unknown;
      try {
        query = parse(text, { operator: i % 2 ? "AND" : "OR" });
      } catch (error) {
        if (!(error instanceof QuerySyntaxError || error instanceof LimitError)) throw error;
        expect(error.position).toBeLessThanOrEqual(text.length);
        expect(parse(text, { lenient: true })).toBeDefined();
        continue;
      }
      const again = parse(query.toString());
      expect([text, again.equals(query), again.hashCode()]).toEqual([text, true, query.hashCode()]);
      parsed++;
    }
    expect(parsed).toBeGreaterThan(3000);
  });
});

describe("patterns in a query", () => {
  const engine = engineOf(["Crème", "Straße", "x1", "Ärger"], { analyzer: createAnalyzer({ foldAccents: true }) });

  it.each([
    ["CRÈ*", ["Crème"]],
    ["?RE\u0300ME", ["Crème"]],
    ["CRÈMA~1", ["Crème"]],
    ["/STRAß?E/", ["Straße"]],
    ['/"STRAß"E/', ["Straße"]],
    ["/[À-Ä][A-Z]+/", ["Ärger"]],
    ["/[^Ä]+/", ["Crème", "x1"]],
    ["/X\\D/", []],
    ["/\\D\\d/", ["x1"]],
    ["/\\P{Lu}1/", ["x1"]],
    ["[Ä TO D]", ["Crème", "Ärger"]],
  ])("are lower-cased and folded as their field is: %s", (query, texts) => {
    expect(found(engine, query)).toEqual(texts);
  });
});

describe("equals, hashCode and toString", () => {
  const a = () => new TermQuery("text", "a");
  const b = () => new TermQuery("text", "b");
  const makers = [
    a,
    b,
    () => new TermQuery("title", "a"),
    () => new PhraseQuery("text", ["a", "b"]),
    () => new PhraseQuery("text", ["a", "b"], { slop: 1 }),
    () => new MatchAllQuery(),
    () => new BooleanQuery({ should: [a(), b()] }),
    () => new BooleanQuery({ should: [a(), a()] }),
    () => new BooleanQuery({ must: [a(), b()] }),
    () => new BooleanQuery({ should: [a(), b()], minimumShouldMatch: 2 }),
    () => new BoostQuery(a(), 2),
    () => new BoostQuery(a(), 3),
    () => new PrefixQuery("text", "a"),
    () => new PrefixQuery("text", "a", { rewrite: rewrites.topTermsScoring(5) }),
    () => new PrefixQuery("text", "a", { rewrite: rewrites.topTermsScoring(6) }),
    () => new WildcardQuery("text", `*a${"?".repeat(24)}`),
    () => new FuzzyQuery("text", "a"),
    () => new FuzzyQuery("text", "a", { prefixLength: 1 }),
    () => new TermRangeQuery("text", { gte: "a" }),
    () => new TermRangeQuery("text", { gt: "a" }),
    () => new TermInSetQuery("text", ["a", "b"]),
  ];

  it("tell queries apart, and only those that differ", () => {
    for (const [i, make] of makers.entries()) {
      expect(makers.map((other) => make().equals(other()))).toEqual(makers.map((_, j) => i === j));
      expect(make().hashCode()).toBe(make().hashCode() | 0);
    }
  });

  it("go by the language of an automaton, and not by the order of clauses", () => {
    for (const [one, other] of [
      [new RegexpQuery("text", "a(b|c)"), new AutomatonQuery("text", anyOf(["ac", "ab"]))],
      [new PrefixQuery("text", "a"), new WildcardQuery("text", "a**")],
      [new BooleanQuery({ should: [a(), b()] }), new BooleanQuery({ should: [b(), a()] })],
    ]) {
      expect([one.equals(other), one.hashCode()]).toEqual([true, other.hashCode()]);
    }
  });

  it("write any text so that it parses back", () => {
    const anyText = fc.oneof(
      fc.string({ unit: "binary-ascii", maxLength: 6 }),
      fc.constantFrom("AND", "TO", "&&", "\u3000", '"/"'),
    );
    check(
      property(anyText, fc.double({ min: 0, max: 1e30, noNaN: true }), (text, boost) => {
        expect(parse(`sku:${escapeQuery(text)}`).term).toBe(text);
        for (const query of [
          new BoostQuery(new TermQuery("sku", text), boost),
          new PrefixQuery("sku", text),
          new WildcardQuery("sku", text),
          new WildcardQuery("sku", text, { caseInsensitive: true }),
          new AutomatonQuery("sku", anyOf([text, "x"])),
          new FuzzyQuery("sku", `x${text}`),
          new TermRangeQuery("sku", { gt: text, lte: text }),
        ]) {
          expect(parse(String(query)).equals(query), String(query)).toBe(true);
        }
      }),
    );
  });
});

describe("limits", () => {
  const engine = engineOf(["a"]);
  const nested = (depth) => `${"(b ".repeat(depth)}a${")".repeat(depth)}`;

  it.each([
    ["maxLength", 100_000, "a".padEnd(100_000), "a".padEnd(100_001)],
    ["maxDepth", 500, nested(500), nested(501)],
    ["maxClauses", 1024, "a ".repeat(1024), `(${"a ".repeat(1000)}) (${"a ".repeat(25)})`],
  ])("%s holds at %i, and can be raised for an engine or a search", (limit, maximum, within, past) => {
    expect(engine.search(within, { highlight: true }).total).toBe(1);
    expect(() => engine.search(past)).toThrow(expect.objectContaining({ limit, maximum }));
    expect(() => engine.search(past, { lenient: true })).toThrow(LimitError);
    expect(engine.search(past, { [limit]: 2 * maximum }).total).toBe(1);
    expect(engineOf(["a"], {}, { [limit]: 2 * maximum }).search(past).total).toBe(1);
  });

  it("never overflow the stack, however they are raised", () => {
    const unlimited = { maxDepth: Infinity, maxClauses: Infinity };
    expect(engine.explain(nested(1200).replaceAll(")", ")^1"), 0, unlimited).matches).toBe(true);
    expect(() => engine.search(nested(20_000), unlimited)).toThrow(errorLike("LimitError", { limit: "maxDepth" }));
    let query = new TermQuery("text", "a");
    for (let i = 0; i < 20_000; i++) query = i % 3 ? new BoostQuery(query, 1) : new BooleanQuery({ must: [query] });
    expect(() => engine.search(query)).toThrow(errorLike("LimitError", { limit: "maxDepth" }));
  });

  it("count the large patterns of a query together", () => {
    expect(() => engine.search("/x{200000}/ ".repeat(1000))).toThrow(errorLike("LimitError", { limit: "workLimit" }));
  });
});
