// What the index and the queries do with a dictionary beyond its public face.
import type { Bounds, EditOptions } from "@termata/automaton";
import { buildAccelerators, UNACCELERATED } from "./accelerators/accelerators.js";
import { buildTermTable, slotCountOf, TermTable } from "./accelerators/term-table.js";
import type { PackedInts } from "./arrays/packed.js";
import { type LetteredWords, SpellingsBuilder, toLetters } from "./arrays/spellings.js";
import { finish, type Steps } from "./arrays/steps.js";
import { type Interrupt, KnownRuns, rangeOf } from "./enums/runs.js";
import { RunsEnum } from "./enums/runs-enum.js";
import type { ContainerReader } from "./format/container.js";
import { dictionaryArrays } from "./format/dictionary-format.js";
import { graphOfOutline, type Outline, outlineOfGraph } from "./format/outline.js";
import type { NearTerms } from "./fuzzy/matches.js";
import { findNearTerms } from "./fuzzy/near-terms.js";
import { locate } from "./graph/locate.js";
import { TermCursor } from "./graph/term-cursor.js";
import { dictionaryOf, TermDictionary, type TermDictionaryOptions } from "./term-dictionary.js";

/** The same dictionary, but its searches call `interrupt` now and then. O(1). */
export function interruptible(dictionary: TermDictionary, interrupt: Interrupt): TermDictionary {
  const { graph, accelerators, table } = dictionary.parts;
  return new TermDictionary({ graph, accelerators, table, interrupt });
}

/** The same dictionary with a table to look terms up in, if it has them written out. Linear. */
export function* withTable(dictionary: TermDictionary): Steps<TermDictionary> {
  const terms = writtenTermsOf(dictionary);
  return terms
    ? dictionaryOf(dictionary.parts.graph, dictionary.parts.accelerators, yield* buildTermTable(terms))
    : dictionary;
}

/** The arrays to save of what `withTable` added, which `withSavedTable` reads. */
export function tableArraysOf(dictionary: TermDictionary): Int32Array[] {
  const { table } = dictionary.parts;
  return table ? [table.slots] : [];
}

/** `withTable`, from the array that comes next in `reader`. O(1). */
export function withSavedTable(dictionary: TermDictionary, reader: ContainerReader): TermDictionary {
  const { graph, accelerators } = dictionary.parts;
  const terms = writtenTermsOf(dictionary);
  return dictionaryOf(graph, accelerators, terms && new TermTable(terms, reader.ints(slotCountOf(graph.size))));
}

function writtenTermsOf({ parts: { graph, accelerators } }: TermDictionary): LetteredWords | undefined {
  const { spellings } = accelerators;
  return spellings && { starts: spellings.starts, letters: spellings.letters, codePoints: graph.alphabet.codePoints };
}

/** The arrays to save, which `dictionaryFrom` reads. */
export function arraysOf(dictionary: TermDictionary): PackedInts[] {
  const { graph, accelerators } = dictionary.parts;
  return dictionaryArrays(graph, accelerators);
}

/** What to compress, which `dictionaryOfOutline` reads. Linear. */
export function outlineOf(dictionary: TermDictionary): Outline {
  return outlineOfGraph(dictionary.parts.graph);
}

/** Builds the dictionary again. Throws a `CorruptDataError` if `outline` is not one. */
export function dictionaryOfOutline(outline: Outline, { accelerate }: TermDictionaryOptions): TermDictionary {
  const graph = graphOfOutline(outline);
  if (!accelerate) return dictionaryOf(graph, UNACCELERATED);
  const terms = new SpellingsBuilder(graph.size);
  for (const cursor = new TermCursor(graph); cursor.advance(); )
    terms.add(cursor.codePoints.values, 0, cursor.codePoints.length);
  const accelerators = finish(buildAccelerators(finish(toLetters(terms.view())), graph.alphabet));
  return dictionaryOf(graph, accelerators);
}

/** A cursor before the first term. */
export function cursorOf(dictionary: TermDictionary): TermCursor {
  return new TermCursor(dictionary.parts.graph);
}

/** `fuzzy` without the strings. */
export function nearTerms(dictionary: TermDictionary, word: string, options: EditOptions): NearTerms {
  return findNearTerms(dictionary.parts, word, options);
}

/** The terms with these ascending, distinct ordinals, and beside each its boost if they have any. */
export function termsAt(
  dictionary: TermDictionary,
  ordinals: readonly number[],
  { boosts, nodesVisited = 0 }: { readonly boosts?: readonly number[]; readonly nodesVisited?: number } = {},
): RunsEnum {
  return new RunsEnum(dictionary.parts, new KnownRuns(ordinals, 1, nodesVisited, boosts));
}

/** The terms within `bounds`. O(length of the bounds). */
export function termsWithin(dictionary: TermDictionary, { gte, gt, lte, lt }: Bounds): RunsEnum {
  const { parts, size } = dictionary;
  let nodesVisited = 0;
  const cut = (before: string | undefined, after: string | undefined): number | undefined => {
    const bound = before ?? after;
    if (bound === undefined) return undefined;
    const place = locate(parts.graph, bound);
    nodesVisited += place.nodesVisited;
    return place.start + (place.isTerm && before === undefined ? 1 : 0);
  };
  return new RunsEnum(parts, rangeOf(cut(gte, gt) ?? 0, cut(lt, lte) ?? size, nodesVisited));
}
