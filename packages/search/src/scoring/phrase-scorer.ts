import type { Inversion, Postings } from "@termata/index/internal";
import type { Bm25 } from "./bm25.js";
import { type DocSet, listOf, listSet } from "./doc-set.js";
import { type PhraseFinder, PhraseMatcher, type PhraseShape } from "./phrase-matcher.js";
import { type Contest, type Evidence, NO_MATCH, POSTINGS_A_SCORE, type Scorer, type Subject } from "./scorer.js";
import { intersect } from "./set-algebra.js";
import { SplitPhraseMatcher, splitsWords } from "./split-phrase-matcher.js";
import { TermScorer } from "./term-scorer.js";
import type { Workspace } from "./workspace.js";

/** A phrase of two terms or more, bound to an index. */
export interface Phrase extends PhraseShape {
  readonly inversion: Inversion;
  readonly terms: readonly string[];
  readonly bm25: Bm25;
}

/** The documents that have a phrase, scored by BM25 on its frequency. */
export class PhraseScorer implements Scorer {
  readonly cost: number;
  readonly #phrase: Phrase;
  readonly #matcher: PhraseFinder;
  /** An exact phrase occurs no more often than its first term, so that term's bounds hold for it. */
  readonly #ceiling: TermScorer | undefined;
  readonly #lengths: Uint8Array;
  readonly #space: Workspace;
  /** All its matches, if they have been asked for. */
  #all: DocSet | undefined;

  constructor(phrase: Phrase, postings: Postings, ordinals: readonly number[], space: Workspace) {
    const { inversion, bm25, slop } = phrase;
    this.#phrase = phrase;
    const mayStretch = slop === 0 && ordinals.length > 2 && splitsWords(inversion.analyzer);
    this.#matcher = new (mayStretch ? SplitPhraseMatcher : PhraseMatcher)(phrase, postings, ordinals, space);
    this.#ceiling = slop === 0 ? new TermScorer(inversion, postings, ordinals[0], bm25, space) : undefined;
    this.#lengths = postings.lengths;
    this.#space = space;
    this.cost = this.#matcher.rarestFirst[0].size;
  }

  get maxScore(): number {
    return this.#ceiling?.maxScore ?? this.#phrase.bm25.weight;
  }

  matches(among: DocSet | undefined): DocSet {
    const space = this.#space;
    const matcher = this.#matcher;
    let withAllTerms = among;
    for (const term of matcher.rarestFirst) withAllTerms = intersect(term.docSet(), withAllTerms, space);
    const found = listSet(matcher.select(listOf(withAllTerms as DocSet, space)));
    if (!among) this.#all = found;
    return found;
  }

  scoreOf(doc: number, floor: number): number {
    if (floor > 0 && this.#ceiling && this.#ceiling.scoreOf(doc) < floor) return NO_MATCH;
    const frequency = this.#matcher.frequencyIn(doc);
    return frequency === 0 ? NO_MATCH : this.#phrase.bm25.score(frequency, this.#lengths[doc]);
  }

  propose(contest: Contest, rest: number): void {
    const ceiling = this.#ceiling;
    const own = this.#all ?? this.#matcher.rarestFirst[0].docSet();
    // Beside other clauses, the ceiling would offer their documents too, though few of those have the phrase.
    const isRare = own.size < contest.matches.size && POSTINGS_A_SCORE * own.size < (ceiling?.cost ?? 0);
    if (ceiling && !isRare) ceiling.propose(contest, rest);
    else for (const doc of listOf(own, this.#space)) contest.offer(doc);
  }

  explain({ doc, tokens }: Subject): Evidence | undefined {
    const { inversion, terms, bm25 } = this.#phrase;
    const matched = new Set<number>();
    const frequency = this.#matcher.frequencyIn(doc, matched);
    if (frequency === 0) return undefined;
    // Several tokens can share a position, and only those of the phrase are meant.
    const wanted = new Set(terms);
    const marked = tokens(inversion).filter(({ position, term }) => matched.has(position) && wanted.has(term));
    const subject = `${inversion.field}:"${terms.join(" ")}"`;
    return bm25.explain(subject, frequency, this.#lengths[doc], { inversion, tokens: marked });
  }
}
