import { TermDictionary } from "@termata/terms";
import { finish, withTable } from "@termata/terms/internal";
import { allStrings, check, property, word } from "@termata/testkit";
import fc from "fast-check";
import { expect, it } from "vitest";

function bothWays(words) {
  const dictionary = TermDictionary.from(words, { accelerate: true });
  const tabled = finish(withTable(dictionary));
  expect(tabled.parts.table).toBeDefined();
  return [dictionary, tabled];
}

it("gives the ordinals and the near terms that the graph gives", () => {
  const text = word(6, ["a", "b", "😀", "\ud83d"]);
  check(
    property(fc.array(text, { maxLength: 40 }), text, (words, other) => {
      const [dictionary, tabled] = bothWays(words);
      for (const term of [...words, other]) expect(tabled.ordinalOf(term)).toBe(dictionary.ordinalOf(term));
      expect(tabled.fuzzy(other)).toEqual(dictionary.fuzzy(other));
    }),
  );
});

it("finds terms that all have one hash", () => {
  const hashOf = (text, from) =>
    [...text].reduce((hash, char) => Math.imul(hash ^ char.codePointAt(0), 0x01000193), from);
  // Each pair of pieces takes the hash to one value, so all the ways to choose among them collide.
  let words = [""];
  for (let hash = 0x811c9dc5 | 0; words.length < 64; ) {
    const seen = new Map();
    for (let n = 0; ; n++) {
      const piece = (Math.imul(n, 0x9e3779b1) >>> 0).toString(36);
      const twin = seen.get(hashOf(piece, hash));
      seen.set(hashOf(piece, hash), piece);
      if (twin === undefined) continue;
      words = words.flatMap((start) => [start + piece, start + twin]);
      hash = hashOf(piece, hash);
      break;
    }
  }
  // The short words keep the accelerators within their bytes a term.
  const [dictionary, tabled] = bothWays([...words.slice(1), ...allStrings(["a", "b"], 9)]);
  expect(words.some((term) => tabled.parts.table.ordinalOf(term) === undefined)).toBe(true);
  for (const term of words) expect(tabled.ordinalOf(term)).toBe(dictionary.ordinalOf(term));
});
