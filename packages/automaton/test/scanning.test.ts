import {
  accepts,
  anyChar,
  anyOf,
  buildDfa,
  charRange,
  concatenate,
  findMatches,
  literal,
  matchAt,
  repeat,
  replaceMatches,
} from "@termata/automaton";
import { check, property, Random, word } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyAutomaton } from "./helpers.js";

const startOf = (list) => buildDfa([list], { resolve: (results) => results[0] })[0];
const pieces = fc.oneof(word(6), fc.constantFrom("\ud83d", "\ude00", "#####"));
const texts = fc.array(pieces, { minLength: 6, maxLength: 8 }).map((words) => words.join(""));
const automata = fc.oneof(
  anyAutomaton(4),
  fc.array(pieces, { maxLength: 3 }).map((words) => anyOf(words)),
);
const rules = fc.array(fc.tuple(automata, fc.nat(2)), { maxLength: 3 });

/** The longest match at `start`, by trying every rule on every length. */
function naiveMatchAt(list, text, start) {
  const chars = [...text.slice(start)];
  for (; chars.length > 0; chars.pop()) {
    const matched = chars.join("");
    const rule = list.find(([automaton]) => accepts(automaton, matched));
    if (rule) return { start, end: start + matched.length, result: rule[1] };
  }
}

function naiveMatches(list, text, from = 0) {
  const matches = [];
  for (let at = from; at < text.length; ) {
    const match = naiveMatchAt(list, text, at);
    if (match) matches.push(match);
    at = match?.end ?? at + (text.codePointAt(at) > 0xffff ? 2 : 1);
  }
  return matches;
}

function expectSameAs(regExp, start, text) {
  expect(Array.from(findMatches(start, text), (match) => [match.start, match.end])).toEqual(
    Array.from(text.matchAll(regExp), (match) => [match.index, match.index + match[0].length]),
  );
}

describe("matchAt", () => {
  it("gives the longest non-empty match that begins at the index", () => {
    check(
      property(rules, texts, (list, text) => {
        const start = startOf(list);
        for (let at = 0; at <= text.length; at++)
          expect(matchAt(start, text, at)).toEqual(naiveMatchAt(list, text, at));
      }),
      100,
    );
  });

  it("runs from any state of the DFA", () => {
    const afterA = startOf([[literal("abc"), 1]]).next(0x61);
    expect(matchAt(afterA, "abc", 1)).toEqual({ start: 1, end: 3, result: 1 });
    expect([...findMatches(afterA, "......bc")]).toEqual([{ start: 6, end: 8, result: 1 }]);
  });
});

describe("replaceMatches", () => {
  it("replaces in one pass, and takes the replacement as plain text", () => {
    const start = startOf([
      [literal("cat"), "dog"],
      [literal("dog"), "cat"],
      [literal("dogs"), "$&"],
    ]);
    const replace = ({ result }, matched) => `${result}(${matched})`;
    expect(replaceMatches(start, "a cat, 😀dogs, dog.", replace)).toBe("a dog(cat), 😀$&(dogs), cat(dog).");
    expect(replaceMatches(start, "none", replace)).toBe("none");
  });

  it("lets the function scan with the same DFA", () => {
    const start = startOf([[anyOf(["one", "two"]), 1]]);
    const replace = (_, matched) => replaceMatches(start, `.....${matched}`, () => "x");
    expect(replaceMatches(start, "the one and the two", replace)).toBe("the .....x and the .....x");
  });
});

it.each([
  [(start) => matchAt(start, "ab", 3), RangeError, "index"],
  [(start) => matchAt(start, "ab"), TypeError, "index"],
  [(start) => matchAt([start], "ab", 0), TypeError, "start"],
  [(start) => findMatches(start, "ab", 1), TypeError, "options"],
  [(start) => findMatches(start, "ab", { from: -1 }), RangeError, "from"],
  [(start) => findMatches(start, "ab", { from: 2, to: 1 }), RangeError, "to"],
  [(start) => findMatches(start, "ab", { form: 1 }), TypeError, '"from"'],
  [(start) => replaceMatches(start, "ab", "x"), TypeError, "replace"],
  [(start) => replaceMatches(start, "ab", () => undefined), TypeError, "What replace returns"],
])("refuses %s at the call", (call, kind, name) => {
  const run = () => call(startOf([[literal("a"), 1]]));
  expect(run).toThrow(kind);
  expect(run).toThrow(name);
});

describe("findMatches", () => {
  it("finds the leftmost, longest, non-empty matches, in the whole text and in a part", () => {
    check(
      property(rules, texts, fc.nat(), fc.nat(), (list, text, a, b) => {
        const start = startOf(list);
        const [from, to] = [a, b].map((n) => n % (text.length + 1)).sort((x, y) => x - y);
        expect([...findMatches(start, text)]).toEqual(naiveMatches(list, text));
        expect([...findMatches(start, text, { from, to })]).toEqual(naiveMatches(list, text.slice(0, to), from));
      }),
      400,
    );
  });

  it.each([1, 10, 1000])("finds what a RegExp does with %i words", (count) => {
    const random = new Random();
    const words = Array.from({ length: count }, () => random.text("abcdeя", 3, 8));
    const regExp = new RegExp(words.toSorted((a, b) => b.length - a.length).join("|"), "g");
    const start = startOf(words.map((text, i) => [literal(text), i]));
    for (const gap of [" ", " ".repeat(200)])
      expectSameAs(regExp, start, random.text([..."abcdeя😀", gap], 9000, 9000));
  });

  it("finds in a long text what it finds with states of the caller's own making", () => {
    const random = new Random();
    const copies = new Map();
    const own = (state) => {
      if (state && !copies.has(state))
        copies.set(state, { match: state.match, next: (codePoint) => own(state.next(codePoint)) });
      return copies.get(state);
    };
    const stretches = [
      () => random.text("abc", 500, 3000),
      () => random.text("abc    ", 500, 3000),
      () => random.text(["a", "b", "c", " ".repeat(40)], 50, 400),
      () => random.text("ab", 1, 2).repeat(random.below(200)),
    ];
    check(
      property(rules, fc.boolean(), (list, isAscii) => {
        const start = startOf(list);
        const odd = isAscii ? "" : random.pick(["é", "😀", "\ud83d"]);
        const parts = Array.from({ length: 8 }, (_, i) => random.pick(stretches)() + (i === 3 ? odd : ""));
        const text = parts.join("");
        const range = { from: random.below(50), to: text.length - random.below(50) };
        const listed = (state) => JSON.stringify([...findMatches(state, text, range)]);
        expect(listed(start) === listed(own(start))).toBe(true);
      }),
      100,
    );
  });

  it("keeps scans of long texts apart where they take turns", () => {
    const random = new Random();
    const scans = ["ab", "bc"].map((letters) => ({
      start: startOf(Array.from({ length: 30 }, (_, i) => [literal(random.text(letters, 4, 7)), i])),
      text: random.text("abc ", 20_000, 20_000),
    }));
    const alone = scans.map(({ start, text }) => [...findMatches(start, text)]);
    const iterators = scans.map(({ start, text }) => findMatches(start, text));
    for (let i = 0; i <= alone[0].length; i++)
      expect(iterators.map((iterator) => iterator.next().value)).toEqual(alone.map((matches) => matches[i]));
  });

  it("finds what a RegExp does in a long text of Han characters", () => {
    const random = new Random();
    const letters = [..."上海北京的人大中国一二三四五六"];
    const words = Array.from({ length: 200 }, () => random.text(letters, 3, 3));
    const start = startOf(words.map((text, i) => [literal(text), i]));
    expectSameAs(new RegExp(words.join("|"), "g"), start, random.text([...letters, "a", "😀", "ｚ"], 150_000, 150_000));
  });

  it("loses no match once it has met too many sets of attempts to remember", () => {
    const start = startOf([[concatenate([literal("a"), repeat(anyChar(), 40, 40), literal("c")]), 1]]);
    expectSameAs(/a.{40}c/g, start, new Random().text(`${"ab".repeat(100)}c`, 300_000, 300_000));
  });

  it("scans with a DFA that is too large for a table", () => {
    const chain = Array.from({ length: 2100 }, (_, i) => String.fromCodePoint(0x4e00 + 2 * i)).join("");
    expect([...findMatches(startOf([[literal(chain), 1]]), `一${chain}.`)]).toEqual([
      { start: 1, end: 2101, result: 1 },
    ]);
  });

  it("gives an iterator that ends as a generator does, and has the runtime's helpers", () => {
    const matches = () => findMatches(startOf([[literal("a"), 1]]), "aaa");
    const [left, thrownInto] = [matches(), matches()];
    const [first] = left;
    expect([first.end, left.next()]).toEqual([1, { value: undefined, done: true }]);
    expect(() => thrownInto.throw(new RangeError("Stop"))).toThrow(RangeError);
    expect([...thrownInto]).toEqual([]);
    const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf(new Set().values()));
    expect(Object.prototype.isPrototypeOf.call(iteratorPrototype, left)).toBe(true);
  });

  it("scans with states of the caller's own making", () => {
    const digits = { match: "number", next: (codePoint) => (codePoint >> 4 === 3 ? digits : undefined) };
    expect([...findMatches(digits, "route 66")]).toEqual([{ start: 6, end: 8, result: "number" }]);
  });

  it("loses no match by what it remembers of long scans that failed", () => {
    const pairs = repeat(concatenate([charRange("a", "b"), charRange("a", "😀")]));
    const [start] = buildDfa([[[concatenate([pairs, literal("0")]), 1]]]);
    const random = new Random();
    for (let i = 0; i < 50; i++) {
      const text = random.text([..."ab".repeat(150), "0", "😀", " "], 500, 1500);
      const expected = Array.from(text.matchAll(/(?:[ab][a-😀])*0/gu), ({ index }) => index);
      expect(Array.from(findMatches(start, text), (match) => match.start)).toEqual(expected);
    }
  });

  it.each(["a", "aaa"])("reads each character a few times at most for (%s)*b|a on a run of a's", (unit) => {
    const start = startOf([
      [concatenate([repeat(literal(unit)), literal("b")]), 1],
      [literal("a"), 2],
    ]);
    const text = "a".repeat(100_000);
    const { charCodeAt, codePointAt } = String.prototype;
    let reads = 0;
    const counted = (read) =>
      function (index) {
        if (++reads > 100 * text.length) throw new Error("quadratic");
        return read.call(this, index);
      };
    Object.assign(String.prototype, { charCodeAt: counted(charCodeAt), codePointAt: counted(codePointAt) });
    let count = 0;
    try {
      count = [...findMatches(start, text)].length;
    } finally {
      Object.assign(String.prototype, { charCodeAt, codePointAt });
    }
    expect(count).toBe(text.length);
    expect(reads).toBeGreaterThan(text.length);
  });
});
