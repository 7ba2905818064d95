import { TermDictionary } from "@termata/terms";
import { allStrings, check, editsAfterPrefix, property, Random, word } from "@termata/testkit";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

function scan(dictionary, text, { maxEdits, prefixLength = 0, transpositions = true }) {
  return [...dictionary]
    .map((term, ordinal) => ({ term, ordinal, edits: editsAfterPrefix(text, term, prefixLength, transpositions) }))
    .filter(({ edits }) => edits <= maxEdits);
}

/** Every string one edit from `text`, using the letters x and a. */
function oneEditFrom(text) {
  return Array.from({ length: text.length + 1 }, (_, i) => [text.slice(0, i), text.slice(i)]).flatMap(
    ([head, tail]) => [
      ...["", "x", "a"].flatMap((letter) => [head + letter + tail, head + letter + tail.slice(1)]),
      head + tail.slice(1, 2) + tail.slice(0, 1) + tail.slice(2),
    ],
  );
}

describe.each([false, true])("with accelerate: %s", (accelerate) => {
  const options = fc.record({
    maxEdits: fc.nat(4),
    prefixLength: fc.constantFrom(0, 0, 1, 2, 9),
    transpositions: fc.boolean(),
  });

  it("finds what a scan finds, in small and empty dictionaries", () => {
    check(
      property(fc.array(word(), { maxLength: 40 }), word(7, ["a", "b", "😀", "?"]), options, (words, text, given) => {
        const dictionary = TermDictionary.from(words, { accelerate });
        expect(dictionary.fuzzy(text, given)).toEqual(scan(dictionary, text, given));
      }),
      600,
    );
  });

  it("finds every edit at every place, for every word of two letters", () => {
    const dictionary = TermDictionary.from(allStrings(["a", "b"], 7), { accelerate });
    for (const text of allStrings(["a", "b"], 6)) {
      for (const transpositions of [true, false]) {
        const near = scan(dictionary, text, { maxEdits: 2, transpositions });
        expect(dictionary.fuzzy(text, { transpositions })).toEqual(near);
        expect(dictionary.fuzzy(text, { maxEdits: 1, transpositions })).toEqual(near.filter(({ edits }) => edits <= 1));
      }
    }
  });

  it.each([3, 4, 5, 6, 7, 8, 9, 10])("finds every pair of edits in a word of %i letters", (length) => {
    const text = "abcdefghij".slice(0, length);
    const dictionary = TermDictionary.from(oneEditFrom(text).flatMap(oneEditFrom), { accelerate });
    for (const maxEdits of [1, 2])
      expect(dictionary.fuzzy(text, { maxEdits })).toEqual(scan(dictionary, text, { maxEdits }));
  });

  it.each([27, 28, 29, 32, 80])("finds words of %i letters, which may not fit a machine word", (length) => {
    const random = new Random();
    const text = random.text("abc", length, length);
    const edited = (from, times) => (times === 0 ? from : edited(random.pick(oneEditFrom(from)), times - 1));
    const dictionary = TermDictionary.from(
      Array.from({ length: 100 }, (_, i) => edited(text, i % 5)),
      { accelerate },
    );
    for (const maxEdits of [0, 1, 2, 3])
      expect(dictionary.fuzzy(text, { maxEdits })).toEqual(scan(dictionary, text, { maxEdits }));
  });
});

it("takes more edits than there are letters", () => {
  expect(
    TermDictionary.from(["", "abc"])
      .fuzzy("x", { maxEdits: 1e15 })
      .map(({ edits }) => edits),
  ).toEqual([1, 3]);
});
