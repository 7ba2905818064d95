import { AutomatonBuilder, accepts, anyString, concatenate, determinize, literal } from "@termata/automaton";
import { parseRegExp, parseWildcard } from "@termata/patterns";
import { CompiledAutomaton, TermDictionary } from "@termata/terms";
import {
  buildNfa,
  byCodePoint,
  check,
  commonRegExp,
  hanWords,
  LETTERS,
  plainNfa,
  property,
  Random,
  word,
} from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const random = new Random();
const manyWords = Array.from({ length: 1500 }, () => random.text([...LETTERS, "d", "e", "f"], 0, 7));
const floating = fc
  .tuple(fc.constantFrom(".*", ".*", ".?"), commonRegExp(), word(3), fc.constantFrom("", ".*", ".?"))
  .map((parts) => parts.join(""));
const anchored = fc
  .tuple(
    fc.constantFrom("a", "(a|bc)", "[ab]"),
    fc.constantFrom(".*", "[^c]{0,3}", ".?b.*"),
    fc.constantFrom("ab", "(ca|a)"),
  )
  .map((parts) => parts.join(""));
const automaton = fc.oneof(
  anchored.map((pattern) => parseRegExp(pattern)),
  plainNfa().map((nfa) => buildNfa(new AutomatonBuilder(), nfa)),
  commonRegExp().map((pattern) => parseRegExp(pattern)),
  floating.map((pattern) => parseRegExp(pattern)),
  floating.map((pattern) => determinize(parseRegExp(pattern))),
  word(5, [...LETTERS, "*", "?"]).map((pattern) => parseWildcard(pattern)),
);
const scan = (dictionary, language) => [...dictionary].filter((term) => accepts(language, term));

describe.each([false, true])("with accelerate: %s", (accelerate) => {
  // With this many letters, an accelerated walk hands small subtrees to a scan.
  const large = TermDictionary.from([...manyWords, ..."ghijklm"], { accelerate });

  it("finds what a scan finds, in small and empty dictionaries", () => {
    check(
      property(fc.array(word(), { maxLength: 30 }), automaton, (words, language) => {
        const dictionary = TermDictionary.from(words, { accelerate });
        expect(dictionary.intersect(language).toArray()).toEqual(scan(dictionary, language));
      }),
      500,
    );
  });

  it("finds what a scan finds in a larger one", () => {
    check(
      property(automaton, (language) => expect([...large.intersect(language)]).toEqual(scan(large, language))),
      200,
    );
  });

  it("seeks in both directions, and goes on from there", () => {
    check(
      property(automaton, fc.array(word(4), { maxLength: 4 }), (language, targets) => {
        const all = large.intersect(language).toArray();
        const terms = large.intersect(new CompiledAutomaton(language));
        for (const target of targets) {
          const [first, second] = all.filter((term) => byCodePoint(term, target) >= 0);
          expect(terms.seekCeil(target) ? terms.term : undefined).toBe(first);
          expect(terms.ordinal).toBe(first === undefined ? -1 : large.ordinalOf(first));
          expect(terms.advance() ? terms.term : undefined).toBe(second);
        }
      }),
      100,
    );
  });

  it.each([".*a.{24}", "b.*a.{22}ab", "(a.{4}b|b.{4}a).*a.{17}(ab|ba|bb)"])(
    "clears its cache on the way through %s",
    (pattern) => {
      const words = Array.from({ length: 20_000 }, () => random.text("ab", 24, 34));
      // Short words leave room for the accelerators, which those long ones alone would not.
      const short = Array.from({ length: 80_000 }, () => random.text("cdefghijklmnopqrstuv", 4, 4));
      const dictionary = TermDictionary.from([...words, ...short], { accelerate });
      const native = new RegExp(`^${pattern}$`);
      expect(dictionary.intersect(parseRegExp(pattern)).toArray()).toEqual(
        [...dictionary].filter((term) => native.test(term)),
      );
    },
  );

  it("finds its way on when a scan clears the cache under a walk that has paused", () => {
    // Every other letter of a thousand makes the DFA's rows wide, so that a few states fill the cache.
    const han = Array.from({ length: 1000 }, (_, i) => String.fromCodePoint(0x4e00 + i));
    const wide = `[${han.filter((_, i) => i % 2 === 0).join("")}]ab`;
    const words = Array.from({ length: 8000 }, () => random.text("ab", 18, 20));
    const short = Array.from({ length: 40_000 }, () => random.text("cdefghijklmnopqrstuv", 4, 4));
    const dictionary = TermDictionary.from([...words, ...short, ...han.map((letter) => `${letter}ab`)], { accelerate });
    // Gaps among the candidates make the walk pause.
    for (const start of ["(aa|ab|bb){3}", "(a(aa|ab|bb)|b(aa|ab|ba)){2}"]) {
      const pattern = `${start}.*a.{9}[ab]{2}|${wide}`;
      const native = new RegExp(`^(${pattern})$`);
      expect(dictionary.intersect(parseRegExp(pattern)).toArray()).toEqual(
        [...dictionary].filter((term) => native.test(term)),
      );
    }
  });

  it("searches an alphabet of thousands of letters", () => {
    const words = hanWords(5000, 1);
    const dictionary = TermDictionary.from(words, { accelerate });
    for (const w of words.slice(0, 20)) {
      for (const language of [
        parseWildcard(`*${w.slice(-3)}`),
        parseWildcard(`?${w[1]}*`),
        parseRegExp(`[${w[0]}-龥]+`),
      ]) {
        expect(dictionary.intersect(language).toArray()).toEqual(scan(dictionary, language));
      }
    }
  });

  it("does not prune terms longer than it can count", () => {
    const words = [254, 255, 256, 300].map((length) => "a".repeat(length));
    expect(TermDictionary.from(words, { accelerate }).intersect(parseRegExp("a{256,299}")).toArray()).toEqual([
      words[2],
    ]);
  });
});

describe("the work it does", () => {
  const plain = TermDictionary.from(manyWords);
  const visits = (dictionary, language) => {
    const terms = dictionary.intersect(language);
    expect(terms.toArray().length).toBeGreaterThan(0);
    return terms.nodesVisited;
  };

  it.each([false, true])("enters only the nodes on the way to a match, with accelerate: %s", (accelerate) => {
    const dictionary = TermDictionary.from([...manyWords, "do", "dog", "dogs", "lo", "log", "logo"], { accelerate });
    expect(visits(dictionary, parseRegExp("[dl]og?"))).toBe(7);
  });

  it("takes a whole subtree without walking it", () => {
    expect(visits(plain, parseRegExp("[ab].*"))).toBe(3);
  });

  it("is lazy", () => {
    const terms = plain.intersect(parseWildcard("*a"));
    terms.advance();
    expect(terms.nodesVisited).toBeLessThan(10);
  });

  it("narrows by the text that any automaton requires, when accelerated", () => {
    const accelerated = TermDictionary.from(manyWords, { accelerate: true });
    const byHand = determinize(concatenate([anyString(), literal("abc"), anyString()]));
    for (const language of [byHand, parseWildcard("*abc"), parseRegExp(".*(abc|fed)..?")]) {
      expect(visits(accelerated, language)).toBeLessThan(visits(plain, language) / 4);
    }
  });
});

it.each([
  ["#", "none"],
  [".*", "all"],
  ["a*|.+", "all"],
  ["()", "single"],
  ["ab|ab", "single"],
  ["ab.*|abc.*", "prefix"],
  ["ab.+", "normal"],
  [".*a.{24}", "normal"],
])("knows that %s is of the kind %s", (pattern, kind) => {
  expect(new CompiledAutomaton(parseRegExp(pattern)).kind).toBe(kind);
});
