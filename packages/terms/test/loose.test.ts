import { TermDictionary } from "@termata/terms";
import { looseMatches } from "@termata/terms/internal";
import { editDistance, Random } from "@termata/testkit";
import { expect, it } from "vitest";

const FOLDS = { A: "a", é: "e", ß: "ss", "\u00ad": "" };
const fold = (text) => Array.from(text, (char) => FOLDS[char] ?? char).join("");

/** By term, the fewest edits that a match has. */
function matches(dictionary, word, looseness) {
  const found = {};
  for (const { first, end, edits } of looseMatches(dictionary, word, looseness, fold)) {
    for (let ordinal = first; ordinal < end; ordinal++) {
      const term = dictionary.termAt(ordinal);
      found[term] = Math.min(found[term] ?? edits, edits);
    }
  }
  return found;
}

it("finds just the terms that have a word between breaks, or inside, but for folding and signs", () => {
  const random = new Random();
  const dictionary = TermDictionary.from(Array.from({ length: 1500 }, () => random.text("aAesß_1上\u00ad", 1, 8)));
  const BREAK = "(?:^|$|(?<=[a-z])(?![a-z])|(?<=\\d)(?!\\d)|(?<=[_上]))";
  for (let i = 0; i < 200; i++) {
    const word = random.text("ae1上", 1, 2) + random.pick(["", "", "ssa", "e"]);
    const from = random.pick(["start", "part", "anywhere"]);
    const completes = random.below(2) === 0;
    const pattern = new RegExp(
      { start: "^", part: BREAK, anywhere: "" }[from] + [...word].join("_*") + (completes ? "" : BREAK),
    );
    const found = matches(dictionary, word, { from, maxEdits: 0, maxEditsToComplete: completes ? 0 : -1 });
    expect(Object.keys(found).sort(), `${pattern}`).toEqual(
      [...dictionary].filter((term) => pattern.test(fold(term))).sort(),
    );
  }
});

it("finds just the terms within some edits, or that begin within them", () => {
  const random = new Random();
  const dictionary = TermDictionary.from(Array.from({ length: 1000 }, () => random.text("aAbcé", 1, 7)));
  for (let i = 0; i < 100; i++) {
    const word = random.text("abce", 3, 6);
    const maxEdits = 1 + random.below(2);
    const completes = random.below(2) === 0;
    const expected = {};
    for (const term of dictionary) {
      const starts = completes ? Array.from(term, (_, at) => term.slice(0, at + 1)) : [term];
      const edits = Math.min(...starts.map((start) => editDistance(word, fold(start), true)));
      if (edits <= maxEdits) expected[term] = edits;
    }
    expect(
      matches(dictionary, word, { from: "start", maxEdits, maxEditsToComplete: completes ? maxEdits : -1 }),
      word,
    ).toEqual(expected);
  }
});

it("says where in a term the word lies", () => {
  const dictionary = TermDictionary.from(["json.stringify.call"]);
  expect(looseMatches(dictionary, "strnig", { from: "part", maxEdits: 1, maxEditsToComplete: 1 }, fold)).toEqual([
    { first: 0, end: 1, edits: 1, offset: 5, length: 6, rest: 3, isInside: false, isPart: true },
  ]);
});
