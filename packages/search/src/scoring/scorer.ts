import type { FieldToken, Inversion } from "@termata/index/internal";
import type { Companions } from "./companions.js";
import type { DocSet } from "./doc-set.js";

/** A part of a score. */
export interface ScorePart {
  readonly value: number;
  readonly description: string;
  readonly parts: readonly ScorePart[];
}

/** Why a document matched. */
export interface Evidence extends ScorePart {
  readonly parts: readonly Evidence[];
  /** The tokens of the document that this part matched by itself. */
  readonly marks?: { readonly inversion: Inversion; readonly tokens: readonly FieldToken[] };
}

/** A document to explain. */
export interface Subject {
  readonly doc: number;
  tokens(inversion: Inversion): readonly FieldToken[];
  /** A token as the document wrote it. */
  textOf(inversion: Inversion, token: FieldToken): string;
}

/** The score of a document that does not match. Any sum with it is the same. */
export const NO_MATCH: number = -Infinity;

/** Scoring a document by the whole query costs about as much as passing over this many postings. */
export const POSTINGS_A_SCORE = 32;

/** Scoring this many documents in vain takes less than finding the bounds that would spare them. */
export const FEW_MATCHES = 16;

/**
 * A query in one segment. Finding its matches takes no scores, and finding the best of them takes few:
 *
 *   matches ──► the total, and facets
 *   propose ──► the few documents whose bounds reach the top ──► scoreOf ──► hits
 */
export interface Scorer {
  /** About how many documents match. */
  readonly cost: number;
  /** No document scores more. The first reading may take work. */
  readonly maxScore: number;
  /** The documents that match, with or without removed ones; only those `among` these, if given. */
  matches(among: DocSet | undefined): DocSet;
  /** A document's score, or `NO_MATCH`, as it may also be if below `floor`. Quickest for documents that ascend. */
  scoreOf(doc: number, floor: number): number;
  /** Offers at least each of its documents that could win with `rest` added to its score, in any order. */
  propose(contest: Contest, rest: number, companions?: Companions): void;
  /** What ranks the documents that are known to match, where that has less to check than the scorer itself. */
  readonly ranker?: Ranker;
  /** Why a document matches, or `undefined` if it does not. */
  explain(subject: Subject): Evidence | undefined;
}

/** As much of a scorer as ranking needs. */
export type Ranker = Pick<Scorer, "cost" | "maxScore" | "scoreOf" | "propose">;

/** The race for the best hits, within one segment. */
export interface Contest {
  /** The documents that take part, though any that is removed cannot win. */
  readonly matches: DocSet;
  /** The same, as bits. The first reading may take work. */
  readonly eligible: Int32Array;
  /** How many more documents win, whatever they score. */
  readonly room: number;
  /** A score below this cannot win. It rises as documents are offered. */
  readonly threshold: number;
  /** Whether a document from `firstDoc` on could win with `score`. Unlike `threshold` it settles ties. */
  canWin(score: number, firstDoc: number): boolean;
  /** Scores `doc` by the whole query, if it takes part and has not been offered yet. */
  offer(doc: number): void;
  /** Offers all of `matches`. After that nothing else can win. */
  offerAll(): void;
}

/** A query bound to an index: it gives a scorer for the segment with this index, unless nothing there can match. */
export type Weight = (segment: number) => Scorer | undefined;

/** The weight of a query that matches nothing. */
export const NO_MATCHES: Weight = () => undefined;
