import type { TermDictionary } from "@termata/terms";
import { countsOf, narrowed, type PackedInts, packedInts } from "@termata/terms/internal";
import { encodeLength } from "./lengths.js";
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
  const { lengths, documentCount, longest, lastPosition } = measureDocuments(tokens);
  const tokenCount = tokens.terms.length;
  const { tokenStarts, next } = layOut(tokens.terms, ids);
  const tokenDocs = new Int32Array(tokenCount);
  const positions = hasPositions ? packedInts(tokenCount, lastPosition) : new Uint8Array(0);
  place(tokens, next, tokenDocs, positions);
  const counts = packedInts(tokenCount, longest);
  const { starts, frequencyBits } = groupByDocument(tokenStarts, tokenDocs, counts);
  const docs = tokenDocs.slice(0, starts[ids.length]);
  const frequencies = narrowed(counts.slice(0, docs.length), frequencyBits);
  const positionStarts = new Int32Array(hasPositions ? positionBlocksOf(docs.length) : 0);
  notePositionStarts(frequencies, positionStarts, 0, positionStarts.length);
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

function measureDocuments({ docStarts, positions }: FieldTokens): {
  lengths: Uint8Array;
  documentCount: number;
  longest: number;
  lastPosition: number;
} {
  const lengths = new Uint8Array(docStarts.length - 1);
  let documentCount = 0;
  let longest = 0;
  let lastPosition = 0;
  for (let doc = 0; doc < lengths.length; doc++) {
    const length = docStarts[doc + 1] - docStarts[doc];
    if (length === 0) continue;
    lengths[doc] = encodeLength(length);
    documentCount++;
    longest = Math.max(longest, length);
    lastPosition = Math.max(lastPosition, positions ? positions[docStarts[doc + 1] - 1] : length - 1);
  }
  return { lengths, documentCount, longest, lastPosition };
}

/** Where the tokens of each term will begin, by ordinal and again by id. */
function layOut(terms: Int32Array, ids: Int32Array): { tokenStarts: Int32Array; next: Int32Array } {
  const next = countsOf(terms, ids.length);
  const tokenStarts = new Int32Array(ids.length + 1);
  for (let ordinal = 0; ordinal < ids.length; ordinal++) {
    tokenStarts[ordinal + 1] = tokenStarts[ordinal] + next[ids[ordinal]];
    next[ids[ordinal]] = tokenStarts[ordinal];
  }
  return { tokenStarts, next };
}

/** Puts each token where `next` says that its term's next one goes. */
function place(
  { docStarts, terms, positions: given }: FieldTokens,
  next: Int32Array,
  tokenDocs: Int32Array,
  positions: PackedInts,
): void {
  const hasPositions = positions.length > 0;
  for (let doc = 0, token = 0; doc < docStarts.length - 1; doc++) {
    for (const first = token, end = docStarts[doc + 1]; token < end; token++) {
      const at = next[terms[token]]++;
      tokenDocs[at] = doc;
      if (hasPositions) positions[at] = given ? given[token] : token - first;
    }
  }
}

/** Makes one posting of each run of a term's tokens in one document, at the start of `docs` and of `frequencies`. */
function groupByDocument(
  tokenStarts: Int32Array,
  docs: Int32Array,
  frequencies: PackedInts,
): { starts: Int32Array; frequencyBits: number } {
  const starts = new Int32Array(tokenStarts.length);
  let frequencyBits = 0;
  for (let ordinal = 0, token = 0, posting = -1; ordinal < starts.length - 1; ordinal++) {
    for (let end = tokenStarts[ordinal + 1], lastDoc = -1, frequency = 0; token < end; token++) {
      // There is no branch here, as a word's coming again cannot be foreseen.
      const isNew = (lastDoc - docs[token]) >>> 31;
      lastDoc = docs[token];
      posting += isNew;
      frequency = (frequency & (isNew - 1)) + 1;
      docs[posting] = lastDoc;
      frequencies[posting] = frequency;
      frequencyBits |= frequency;
    }
    starts[ordinal + 1] = posting + 1;
  }
  return { starts, frequencyBits };
}
