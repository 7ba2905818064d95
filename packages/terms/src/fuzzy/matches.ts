/** A term near a word, before it is spelled. */
export interface NearTerm {
  readonly ordinal: number;
  readonly edits: number;
  /** In code points. */
  readonly length: number;
}

/** What a fuzzy walk finds. */
export interface NearTerms {
  readonly terms: NearTerm[];
  nodesVisited: number;
}

/** The node that a fuzzy walk starts from, with its first ordinal and its depth. */
export interface Origin {
  readonly node: number;
  readonly ordinal: number;
  readonly depth: number;
}

/** The letters to look for below the origin, and how far a term may be from them. */
export interface Target {
  readonly letters: readonly number[];
  readonly maxEdits: number;
  readonly transpositions: boolean;
}
