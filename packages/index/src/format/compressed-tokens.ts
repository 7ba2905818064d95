// A field with positions is saved as its text was read, token by token, and inverted again on loading. Phrases that come
// again are then copies, which positions listed by term would hide: this often takes less than postings alone.
import type { TermDictionary } from "@termata/terms";
import { type ContainerReader, checkSound } from "@termata/terms/internal";
import { offsetsOf, sizesOf } from "../coding/offsets.js";
import { encodeSequence, readInts } from "../coding/sequences.js";
import { type FieldTokens, invert } from "../segment/invert.js";
import { tokenCountsOf } from "../segment/lengths.js";
import type { PlainPostings } from "../segment/postings.js";

/** The arrays that hold the postings of a field with positions. Linear, after sorting each document's tokens. */
export function encodeTokens(postings: PlainPostings): Int32Array[] {
  const { docStarts, terms, positions } = tokensOf(postings);
  return [sizesOf(docStarts), terms, stepsOf(docStarts, positions)].flatMap(encodeSequence);
}

/** Reads what `encodeTokens` gave. */
export function decodeTokens(reader: ContainerReader, dictionary: TermDictionary, segmentSize: number): PlainPostings {
  const [sizes, terms, steps] = [readInts(reader), readInts(reader, dictionary.size), readInts(reader)];
  checkSound(
    sizes.length === segmentSize && (steps.length === 0 || steps.length === terms.length),
    "the tokens do not fit the documents",
  );
  const docStarts = offsetsOf(sizes, terms.length);
  const ordinals = new Int32Array(dictionary.size);
  for (let ordinal = 0; ordinal < ordinals.length; ordinal++) ordinals[ordinal] = ordinal;
  const positions = steps.length > 0 ? toPositions(docStarts, steps) : undefined;
  return invert({ docStarts, terms, positions }, ordinals, dictionary, { hasPositions: true });
}

function tokensOf({
  starts,
  docs,
  frequencies,
  positions,
  lengths,
  tokenCount,
}: PlainPostings): FieldTokens & { positions: Int32Array } {
  const sizes = tokenCountsOf(docs, frequencies, lengths.length);
  const docStarts = offsetsOf(sizes, tokenCount);
  const next = docStarts.slice();
  // An ordinal and a position to each token. Read as one number of 64 bits, they sort by position.
  const pairs = new Int32Array(2 * tokenCount);
  for (let ordinal = 0, posting = 0, token = 0; ordinal < starts.length - 1; ordinal++) {
    for (; posting < starts[ordinal + 1]; posting++) {
      for (const end = token + frequencies[posting]; token < end; token++) {
        const pair = 2 * next[docs[posting]]++;
        pairs[pair] = ordinal;
        pairs[pair + 1] = positions[token];
      }
    }
  }
  for (let doc = 0; doc < sizes.length; doc++) new BigUint64Array(pairs.buffer, 8 * docStarts[doc], sizes[doc]).sort();
  const half = (which: number): Int32Array => new Int32Array(tokenCount).map((_, token) => pairs[2 * token + which]);
  return { docStarts, terms: half(0), positions: half(1) };
}

/** How far each token is from the one before, or from 0. Empty where every position is the token's place. */
function stepsOf(docStarts: Int32Array, positions: Int32Array): Int32Array {
  const steps = positions.slice();
  let arePlaces = true;
  for (let doc = 0; doc < docStarts.length - 1; doc++) {
    for (let token = docStarts[doc]; token < docStarts[doc + 1]; token++) {
      if (token > docStarts[doc]) steps[token] -= positions[token - 1];
      arePlaces &&= positions[token] === token - docStarts[doc];
    }
  }
  return arePlaces ? new Int32Array(0) : steps;
}

/** Sums `steps` in place. */
function toPositions(docStarts: Int32Array, steps: Int32Array): Int32Array {
  let allBits = 0;
  for (let doc = 0; doc < docStarts.length - 1; doc++) {
    for (let token = docStarts[doc] + 1; token < docStarts[doc + 1]; token++) {
      steps[token] += steps[token - 1];
      allBits |= steps[token];
    }
  }
  checkSound(allBits >= 0, "a position is out of range");
  return steps;
}
