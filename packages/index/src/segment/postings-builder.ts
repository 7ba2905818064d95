import { IntList } from "@termata/automaton/support";
import { dictionaryOfSorted, type PackedInts, pack, packedInts } from "@termata/terms/internal";
import { Tokenizer } from "../analysis/tokenizer.js";
import { encodeLength } from "./lengths.js";
import { POSITION_BLOCK_BITS, type Postings, withShortcuts } from "./postings.js";
import { TermIds } from "./term-ids.js";

/** Below this a dictionary is searched in microseconds anyway, and small segments are built often. */
const MIN_ACCELERATED_TERMS = 128;

/** Collects the tokens of one field, and inverts them. Each term's tokens must come by document, then by position. */
export class PostingsBuilder {
  /** The ids by which `add` takes terms. */
  readonly termIds: TermIds = new TermIds();
  /** A term's id, a document and a position for each token. */
  readonly #tokens = new IntList();
  #lastPosition = 0;

  add(termId: number, doc: number, position: number): void {
    this.#tokens.push3(termId, doc, position);
    if (position > this.#lastPosition) this.#lastPosition = position;
  }

  /** Adds the tokens of `standardAnalyzer`, without making an object for each. */
  addStandardText(text: string, doc: number): void {
    const tokenizer = new Tokenizer(text);
    for (let position = 0; tokenizer.next(); position++)
      this.add(this.termIds.idOfToken(tokenizer, text), doc, position);
  }

  /** Linear in the tokens, after sorting the terms. */
  build(segmentSize: number, options: { readonly accelerate: boolean }): Postings {
    const { terms, ordinals } = this.termIds.sort();
    const { tokenStarts, docLengths } = countTokens(this.#tokens, ordinals, terms.length, segmentSize);
    const tokenDocs = new Int32Array(this.#tokens.length / 3);
    const positions = packedInts(tokenDocs.length, this.#lastPosition);
    placeTokens(this.#tokens, ordinals, tokenStarts.slice(), tokenDocs, positions);
    const { starts, docs, frequencies, positionStarts } = groupByDocument(tokenDocs, tokenStarts);
    return withShortcuts({
      dictionary: dictionaryOfSorted(terms, {
        accelerate: options.accelerate && terms.length >= MIN_ACCELERATED_TERMS,
      }),
      starts,
      docs,
      frequencies,
      positionStarts,
      positions,
      lengths: new Uint8Array(docLengths.map(encodeLength)),
      documentCount: docLengths.reduce((count, docLength) => (docLength > 0 ? count + 1 : count), 0),
      tokenCount: positions.length,
    });
  }
}

/** Where the tokens of each term will begin, and how many tokens each document has. */
function countTokens(
  { values, length }: IntList,
  ordinals: Int32Array,
  termCount: number,
  segmentSize: number,
): { tokenStarts: Int32Array; docLengths: Int32Array } {
  const tokenStarts = new Int32Array(termCount + 1);
  const docLengths = new Int32Array(segmentSize);
  for (let i = 0; i < length; i += 3) {
    tokenStarts[ordinals[values[i]] + 1]++;
    docLengths[values[i + 1]]++;
  }
  for (let ordinal = 0; ordinal < termCount; ordinal++) tokenStarts[ordinal + 1] += tokenStarts[ordinal];
  return { tokenStarts, docLengths };
}

/** The second half of a counting sort: puts each token where `next` says that its term's next one goes. */
function placeTokens(
  { values, length }: IntList,
  ordinals: Int32Array,
  next: Int32Array,
  docs: Int32Array,
  positions: PackedInts,
): void {
  for (let i = 0; i < length; i += 3) {
    const place = next[ordinals[values[i]]]++;
    docs[place] = values[i + 1];
    positions[place] = values[i + 2];
  }
}

/** Makes one posting of each run of a term's tokens in one document. It reuses `tokenDocs` for the postings. */
function groupByDocument(
  tokenDocs: Int32Array,
  tokenStarts: Int32Array,
): Pick<Postings, "starts" | "docs" | "frequencies" | "positionStarts"> {
  const starts = new Int32Array(tokenStarts.length);
  const frequencies = new Int32Array(tokenDocs.length);
  const positionStarts = new IntList();
  let count = 0;
  for (let ordinal = 0; ordinal < starts.length - 1; ordinal++) {
    let doc = -1;
    for (let token = tokenStarts[ordinal]; token < tokenStarts[ordinal + 1]; token++) {
      if (tokenDocs[token] !== doc) {
        if (count >>> POSITION_BLOCK_BITS === positionStarts.length) positionStarts.push(token);
        doc = tokenDocs[token];
        tokenDocs[count++] = doc;
      }
      frequencies[count - 1]++;
    }
    starts[ordinal + 1] = count;
  }
  return {
    starts,
    docs: tokenDocs.slice(0, count),
    frequencies: pack(frequencies, count),
    positionStarts: positionStarts.view().slice(),
  };
}
