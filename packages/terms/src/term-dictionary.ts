import type { Automaton, EditOptions } from "@termata/automaton";
import { checkFlag, checkInteger, checkOptions, checkString, sortDistinct } from "@termata/automaton/support";
import { type Accelerators, buildAccelerators, UNACCELERATED } from "./accelerators/accelerators.js";
import type { TermTable } from "./accelerators/term-table.js";
import { byteLengthOf } from "./arrays/packed.js";
import { type Spellings, spell, toLetters } from "./arrays/spellings.js";
import { finish, type Steps } from "./arrays/steps.js";
import { rangeOf } from "./enums/runs.js";
import { type DictionaryParts, RunsEnum, spellerFor } from "./enums/runs-enum.js";
import type { TermsEnum } from "./enums/terms-enum.js";
import { type Bytes, ContainerReader, writeContainer } from "./format/container.js";
import { DICTIONARY_FORMAT, dictionaryArrays, readDictionary } from "./format/dictionary-format.js";
import { findNearTerms } from "./fuzzy/near-terms.js";
import { minimize, termGraphOf } from "./graph/build-graph.js";
import type { TermGraph } from "./graph/graph.js";
import { ordinalOf } from "./graph/locate.js";
import { CompiledAutomaton } from "./intersect/compiled-automaton.js";
import { intersect } from "./intersect/intersect.js";

/** Options of `TermDictionary.from`. */
export interface TermDictionaryOptions {
  /** Spend build time and up to 40 more bytes a term on faster fuzzy, suffix and infix search. */
  readonly accelerate?: boolean;
}

/** A term within reach of a fuzzy search. */
export interface FuzzyMatch {
  readonly term: string;
  readonly ordinal: number;
  readonly edits: number;
}

/** An immutable set of terms in code point order, each with its ordinal: its place in that order. */
export class TermDictionary implements Iterable<string> {
  /** The number of terms. */
  readonly size: number;
  /** @internal */
  readonly parts: DictionaryParts;

  /** @internal */
  constructor(parts: DictionaryParts) {
    if (!parts?.graph) throw new TypeError("Build a TermDictionary with TermDictionary.from(terms)");
    this.parts = parts;
    this.size = parts.graph.size;
  }

  /** The dictionary of `terms`, which may come in any order and repeat. Linear in their length, after sorting them. */
  static from(terms: Iterable<string>, options: TermDictionaryOptions = {}): TermDictionary {
    checkFlag(checkOptions(options).accelerate, "accelerate");
    return finish(buildDictionary(spell(sortDistinct(terms, "terms")), options));
  }

  /**
   * Opens what `toBytes` saved, as views on `bytes`, which must not change afterwards. It checks them once and builds
   * nothing. Throws a `CorruptDataError` for truncated, damaged or newer data.
   */
  static fromBytes(bytes: Bytes): TermDictionary {
    const reader = new ContainerReader(DICTIONARY_FORMAT, bytes);
    const dictionary = dictionaryFrom(reader);
    reader.finish();
    return dictionary;
  }

  /** The dictionary with its accelerators, as one piece of memory. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return writeContainer(DICTIONARY_FORMAT, [dictionaryArrays(this.parts.graph, this.parts.accelerators)]);
  }

  /** The memory that its arrays take, accelerators included. */
  get byteLength(): number {
    const { graph, accelerators, table } = this.parts;
    return byteLengthOf(graph, graph.alphabet, table, ...Object.values(accelerators));
  }

  /** Whether `term` is in the dictionary. O(length). */
  has(term: string): boolean {
    return this.ordinalOf(term) >= 0;
  }

  /** The ordinal of `term`, or -1 if it is absent. O(length). */
  ordinalOf(term: string): number {
    checkString(term, "term");
    return this.parts.table?.ordinalOf(term) ?? ordinalOf(this.parts.graph, term);
  }

  /** The term with this ordinal. O(length). */
  termAt(ordinal: number): string {
    checkInteger(ordinal, "ordinal", 0, this.size - 1);
    return spellerFor(this.parts)(ordinal);
  }

  /** All the terms. */
  terms(): TermsEnum {
    return new RunsEnum(this.parts, rangeOf(0, this.size, 0));
  }

  /** The terms that `automaton` accepts. It enters only the nodes below which a match is still possible. */
  intersect(automaton: Automaton | CompiledAutomaton): TermsEnum {
    const compiled = automaton instanceof CompiledAutomaton ? automaton : new CompiledAutomaton(automaton);
    return new RunsEnum(this.parts, intersect(this.parts, compiled));
  }

  /** The terms within `maxEdits` of `word`, in order. It is fastest up to 2 edits and 28 characters. */
  fuzzy(word: string, options?: EditOptions): FuzzyMatch[] {
    const spell = spellerFor(this.parts);
    const { terms } = findNearTerms(this.parts, word, options);
    return terms.map(({ ordinal, edits }) => ({ term: spell(ordinal), ordinal, edits }));
  }

  [Symbol.iterator](): Iterator<string> {
    return this.terms()[Symbol.iterator]();
  }
}

/** The dictionary of distinct terms, as code points and in their order. */
export function* buildDictionary(terms: Spellings, { accelerate }: TermDictionaryOptions): Steps<TermDictionary> {
  const lettered = yield* toLetters(terms);
  const graph = yield* termGraphOf(yield* minimize(lettered), lettered.codePoints);
  const accelerators = accelerate ? yield* buildAccelerators(lettered, graph.alphabet) : UNACCELERATED;
  return dictionaryOf(graph, accelerators);
}

/** The dictionary whose arrays come next in `reader`. */
export function dictionaryFrom(reader: ContainerReader): TermDictionary {
  const { graph, accelerators } = readDictionary(reader);
  return dictionaryOf(graph, accelerators);
}

/** Puts a dictionary together, always in the same shape, which keeps the code that reads it fast. */
export function dictionaryOf(graph: TermGraph, accelerators: Accelerators, table?: TermTable): TermDictionary {
  return new TermDictionary({ graph, accelerators, table, interrupt: undefined });
}
