import { inversionOf, readableTerm } from "@termata/index/internal";
import { escapeRegExp, escapeWildcard } from "@termata/patterns";
import { isSpelled, type Probe, type Reading, weightOf } from "@termata/search/internal";
import { asPart, LONGEST_WORD } from "../layout/forms.js";
import { formsName, termsName } from "../layout/names.js";
import { isSendable, writeTokens } from "../layout/token-text.js";
import { type Dsl, near } from "../searching/dsl.js";
import { setDsl } from "../searching/values.js";

/** One clause by which a cluster finds some of what a reading stands for. */
export interface Way {
  readonly reading: Reading;
  readonly dsl: Dsl;
  /** What a match is worth, where the word as it was typed is worth 1. */
  readonly weight: number;
  /** Where the clause is for one term, or for the completions of one, which can then stand in a phrase. */
  readonly lookup?: Lookup;
}

/** A `term` is counted first, so that BM25 can score it. A `variant` is seldom there, and not worth that. */
export interface Lookup {
  readonly kind: "term" | "variant" | "prefix";
  /** The cluster's field. */
  readonly name: string;
  readonly value: string;
}

type Loose = NonNullable<Probe["loose"]>;

/** How a term has a word. */
interface Likeness {
  readonly edits?: number;
  readonly isCompleted?: boolean;
  readonly isInside?: boolean;
  readonly isPart?: boolean;
}

/** The cluster expands the end of a phrase to so many terms, in their order. */
const PHRASE_COMPLETIONS = 1000;

/** The clauses for `reading`. */
export function waysOf(reading: Reading): Way[] {
  const { field, inversion, probes, weight } = reading;
  if (!probes.every(({ term = "", loose }) => isSendable(term + (loose?.word ?? "")))) return [];
  const [{ term, loose }] = probes;
  if (!isSpelled(field)) return [{ reading, weight, dsl: setDsl(field, [readableTerm(inversion, term as string)]) }];

  const name = termsName(field, { asWritten: inversion === inversionOf(field, { asWritten: true }) });
  if (probes.length > 1) return [{ reading, weight, dsl: sequenceDsl(reading, name) }];
  const ways = term === undefined ? [] : [wayTo({ kind: "term", name, value: term }, reading, weight)];
  if (!loose || loose.word.length > LONGEST_WORD) return ways;
  ways.push(...writtenWays(reading, name, loose));
  // A hint adds little, and a fuzzy clause is dear.
  if (reading.role !== "hint") ways.push(...formWays(reading, loose));
  return ways;
}

/** The way that is just `lookup`. */
export function wayTo(lookup: Lookup, reading: Reading, weight: number): Way {
  const { kind, name, value } = lookup;
  return { reading, weight, lookup, dsl: { [kind === "prefix" ? "prefix" : "term"]: { [name]: { value } } } };
}

/** Whether BM25 can score `way`. */
export function isTerm(way: Way): way is Required<Way> {
  return way.lookup?.kind === "term";
}

/** What a term is worth that has the word of `reading` in this way. A completion is taken to double the word. */
export function worthOf(reading: Reading, how: Likeness): number {
  const { edits = 0, isCompleted = false, isInside = false, isPart = false } = how;
  return reading.weight * weightOf({ edits, length: 1, rest: Number(isCompleted), isInside, isPart });
}

/** The clauses for the terms that loosely have a word, as they are written. */
function writtenWays(reading: Reading, name: string, { word, from, maxEdits, maxEditsToComplete }: Loose): Way[] {
  const ways: Way[] = [];
  const add = (dsl: Dsl, how: Likeness): void => void ways.push({ reading, dsl, weight: worthOf(reading, how) });
  if (maxEdits === 0 && word !== reading.probes[0].term)
    ways.push(wayTo({ kind: "variant", name, value: word }, reading, worthOf(reading, {})));
  if (maxEditsToComplete >= 0)
    ways.push(wayTo({ kind: "prefix", name, value: word }, reading, worthOf(reading, { isCompleted: true })));
  for (let edits = 1; edits <= maxEdits; edits++) add(near(name, word, edits), { edits });
  if (maxEditsToComplete > 0) add({ regexp: { [name]: `(${oneTypoIn(word)}).*` } }, { edits: 1, isCompleted: true });
  if (from === "anywhere")
    add({ wildcard: { [name]: `*${escapeWildcard(word)}*` } }, { isInside: true, isCompleted: true });
  return ways;
}

/** The clauses for the terms that have a word once they are folded, or as one of their parts. */
function formWays(reading: Reading, { word, from, maxEdits, maxEditsToComplete }: Loose): Way[] {
  const name = formsName(reading.field);
  // The cluster builds a fuzzy clause's automaton again for each segment, and one for two edits takes milliseconds.
  const edits = Math.min(maxEdits, 1);
  return (from === "start" ? [false] : [false, true]).flatMap((isPart) => {
    const form = isPart ? asPart(word) : word;
    // As in the embedded engine, a part must have its first letter right.
    const dsl = edits === 0 ? { term: { [name]: form } } : near(name, form, edits, isPart ? 2 : 0);
    const whole = { reading, dsl, weight: worthOf(reading, { edits, isPart }) };
    const completed = {
      reading,
      dsl: { prefix: { [name]: form } },
      weight: worthOf(reading, { isCompleted: true, isPart }),
    };
    return maxEditsToComplete >= 0 ? [whole, completed] : [whole];
  });
}

/** A regexp for `word` with a character dropped, changed, added or swapped with the next. */
function oneTypoIn(word: string): string {
  const chars = [...word].map(escapeRegExp);
  const between = (at: number, middle: string, skip: number): string =>
    chars.slice(0, at).join("") + middle + chars.slice(at + skip).join("");
  return chars
    .map(
      (char, at) =>
        between(at, `(.?|.${char})`, 1) + (at + 1 < chars.length ? `|${between(at, chars[at + 1] + char, 2)}` : ""),
    )
    .join("|");
}

/** Several words in a row, or where the field has no positions, anywhere. */
function sequenceDsl({ probes, inversion }: Reading, name: string): Dsl {
  const tokens = probes.map(({ term, loose, position }) => ({ term: term ?? (loose?.word as string), position }));
  const isOpen = (probes.at(-1)?.loose?.maxEditsToComplete ?? -1) >= 0;
  if (inversion.hasPositions) return rowDsl(name, tokens, isOpen);
  const kindAt = (i: number): string => (isOpen && i === tokens.length - 1 ? "prefix" : "term");
  return { bool: { filter: tokens.map(({ term }, i) => ({ [kindAt(i)]: { [name]: { value: term } } })) } };
}

/** Any one of the terms at each position, in a row. If it `isOpen`, those at the last position are prefixes. */
export function rowDsl(name: string, tokens: Parameters<typeof writeTokens>[0], isOpen: boolean, slop = 0): Dsl {
  const query = writeTokens(tokens);
  return isOpen
    ? { match_phrase_prefix: { [name]: { query, slop, max_expansions: PHRASE_COMPLETIONS } } }
    : { match_phrase: { [name]: { query, slop } } };
}
