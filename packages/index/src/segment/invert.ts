import type { TermDictionary } from "@termata/terms";
import { countsOf, narrowed } from "@termata/terms/internal";
import { encodeLengths } from "./lengths.js";
import { notePositionStarts, type PlainPostings, type PostingsOptions, positionBlocksOf } from "./postings.js";

/** The tokens of one field in reading order: those of document `d` are in `[docStarts[d], docStarts[d + 1])`. */
export interface FieldTokens {
  readonly docStarts: Int32Array;
  /** By token, the id of its term. */
  readonly terms: Int32Array;
  /** Missing where each token's position is its place in its document. */
  readonly positions: Int32Array | undefined;
}

/** The postings of `tokens`, by a counting sort. `ids` has the id of each term of `dictionary`. Linear. */
export function invert(
  tokens: FieldTokens,
  ids: Int32Array,
  dictionary: TermDictionary,
  { hasPositions }: Pick<PostingsOptions, "hasPositions">,
): PlainPostings {
  // The loops get arrays of one type, and return no objects. Otherwise a first load would compile each several times.
  const tokenCount = tokens.terms.length;
  const lengths = new Uint8Array(tokens.docStarts.length - 1);
  const documentCount = encodeLengths(tokens.docStarts, lengths);
  const next = countsOf(tokens.terms, ids.length);
  const starts = new Int32Array(ids.length + 1);
  layOut(ids, next, starts);
  const tokenDocs = new Int32Array(tokenCount);
  // It holds the positions, and then the frequencies.
  const room = new Int32Array(tokenCount);
  const positionBits = place(tokens, next, tokenDocs, hasPositions ? room : undefined);
  const positions = hasPositions ? narrowed(room, positionBits).slice() : new Uint8Array(0);
  const frequencyBits = groupByDocument(starts, tokenDocs, room);
  const docs = tokenDocs.slice(0, starts[ids.length]);
  const frequencies = narrowed(room.subarray(0, docs.length), frequencyBits).slice();
  const positionStarts = new Int32Array(hasPositions ? positionBlocksOf(docs.length) : 0);
  notePositionStarts(room, positionStarts, 0, positionStarts.length);
  return {
    dictionary,
    starts,
    docs,
    frequencies,
    positionStarts,
    positions,
    lengths,
    documentCount,
    tokenCount,
  };
}

/** Turns `counts`, by id, into where the tokens of each term will begin, and notes the same by ordinal in `starts`. */
function layOut(ids: Int32Array, counts: Int32Array, starts: Int32Array): void {
  for (let ordinal = 0; ordinal < ids.length; ordinal++) {
    starts[ordinal + 1] = starts[ordinal] + counts[ids[ordinal]];
    counts[ids[ordinal]] = starts[ordinal];
  }
}

/** Puts each token where `next` says that its term's next one goes. Gives the bits of all the positions. */
function place(
  { docStarts, terms, positions: given }: FieldTokens,
  next: Int32Array,
  tokenDocs: Int32Array,
  positions: Int32Array | undefined,
): number {
  let positionBits = 0;
  for (let doc = 0, token = 0; doc < docStarts.length - 1; doc++) {
    for (const first = token, end = docStarts[doc + 1]; token < end; token++) {
      const at = next[terms[token]]++;
      const position = given ? given[token] : token - first;
      tokenDocs[at] = doc;
      if (positions) positions[at] = position;
      positionBits |= position;
    }
  }
  return positionBits;
}

/**
 * Makes one posting of each run of a term's tokens in one document, at the start of `docs` and of `frequencies`, and
 * turns `starts` from tokens to postings. Gives the bits of all the frequencies.
 */
function groupByDocument(starts: Int32Array, docs: Int32Array, frequencies: Int32Array): number {
  let frequencyBits = 0;
  for (let ordinal = 1, token = 0, posting = -1; ordinal < starts.length; ordinal++) {
    for (let end = starts[ordinal], lastDoc = -1, frequency = 0; token < end; token++) {
      // There is no branch here, as a word's coming again cannot be foreseen.
      const isNew = (lastDoc - docs[token]) >>> 31;
      lastDoc = docs[token];
      posting += isNew;
      frequency = (frequency & (isNew - 1)) + 1;
      docs[posting] = lastDoc;
      frequencies[posting] = frequency;
      frequencyBits |= frequency;
    }
    starts[ordinal] = posting + 1;
  }
  return frequencyBits;
}
