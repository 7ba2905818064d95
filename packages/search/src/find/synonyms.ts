import { checkArray, checkString } from "@termata/automaton/support";
import { type TypedWord, typedWords } from "../search-box/typed-text.js";
import { fold } from "./fold.js";

/** Groups of words or phrases. Each member of a group finds the others. */
export type Synonyms = readonly (readonly string[])[];

/** Some typed words, and what else they may be called. */
export interface SynonymMatch {
  readonly first: number;
  readonly last: number;
  readonly others: readonly string[];
}

/** Synonyms that are checked, and ready to be looked up. */
export class Thesaurus {
  /** A copy of what it was made from. */
  readonly groups: Synonyms;
  readonly #othersOf = new Map<string, Set<string>>();
  /** The length of the longest key. */
  #longest = 0;

  constructor(groups: Synonyms) {
    this.groups = groups.map((group) => [...group]);
    for (const group of groups) {
      for (const member of group) {
        const key = typedWords(member).map(keyOf).join("");
        const others = this.#othersOf.get(key) ?? new Set();
        for (const other of group) if (other !== member) others.add(other);
        this.#othersOf.set(key, others);
        this.#longest = Math.max(this.#longest, key.length);
      }
    }
  }

  /** Each run of `words` that is a member of a group. */
  matchesIn(words: readonly TypedWord[]): SynonymMatch[] {
    const matches: SynonymMatch[] = [];
    for (let first = 0; first < words.length; first++) {
      for (let last = first, key = ""; last < words.length && key.length < this.#longest; last++) {
        key += keyOf(words[last]);
        const others = this.#othersOf.get(key);
        if (others) matches.push({ first, last, others: [...others] });
      }
    }
    return matches;
  }
}

/** `synonyms` ready for use. Throws if they are not groups of words. Linear. */
export function checkSynonyms(synonyms: Synonyms | Thesaurus = []): Thesaurus {
  if (synonyms instanceof Thesaurus) return synonyms;
  checkArray(synonyms, "synonyms");
  for (const [i, group] of synonyms.entries()) {
    checkArray(group, `synonyms[${i}], a group such as ["tv", "television"],`);
    for (const [j, member] of group.entries()) {
      checkString(member, `synonyms[${i}][${j}]`);
      if (member.trim() === "") throw new RangeError(`synonyms[${i}][${j}] is empty: give a word or a phrase`);
    }
  }
  return new Thesaurus(synonyms);
}

/** Signs inside a word part it as spaces do, so that a key is the same however an analyzer cuts the text. */
function keyOf({ term }: TypedWord): string {
  return `${fold(term).replace(/[.:_']+/g, " ")} `;
}
