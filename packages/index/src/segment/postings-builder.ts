import { dictionaryOfSorted, IntList, pack, packedInts, sortDistinct } from "@termata/terms/internal";
import { encodeLength } from "./lengths.js";
import { POSITION_BLOCK_BITS, type Postings } from "./postings.js";

/** Below this a dictionary is searched in microseconds anyway, and small segments are built often. */
const MIN_ACCELERATED_TERMS = 128;

/** Collects the tokens of one field, and inverts them. Each term's tokens must come by document, then by position. */
export class PostingsBuilder {
  readonly #termIds = new Map<string, number>();
  /** A term's id, a document and a position for each token. */
  readonly #tokens = new IntList();
  #lastPosition = 0;

  get termCount(): number {
    return this.#termIds.size;
  }

  /** The id by which `add` takes `term`. */
  idOf(term: string): number {
    let id = this.#termIds.get(term);
    if (id === undefined) {
      id = this.#termIds.size;
      this.#termIds.set(term, id);
    }
    return id;
  }

  add(termId: number, doc: number, position: number): void {
    this.#tokens.push3(termId, doc, position);
    if (position > this.#lastPosition) this.#lastPosition = position;
  }

  /** Linear in the tokens, after sorting the terms. */
  build(segmentSize: number, options: { readonly accelerate: boolean }): Postings {
    const terms = sortDistinct(this.#termIds.keys(), "terms");
    const { values: tokens, length } = this.#tokens;
    const tokenCount = length / 3;

    // A counting sort by term. `next` first counts each term's tokens, then says where its next one goes.
    const next = new Int32Array(terms.length);
    const docLengths = new Int32Array(segmentSize);
    for (let i = 0; i < length; i += 3) {
      next[tokens[i]]++;
      docLengths[tokens[i + 1]]++;
    }
    const tokenStarts = new Int32Array(terms.length + 1);
    for (let ordinal = 0; ordinal < terms.length; ordinal++) {
      const id = this.idOf(terms[ordinal]);
      tokenStarts[ordinal + 1] = tokenStarts[ordinal] + next[id];
      next[id] = tokenStarts[ordinal];
    }
    const tokenDocs = new Int32Array(tokenCount);
    const positions = packedInts(tokenCount, this.#lastPosition);
    for (let i = 0; i < length; i += 3) {
      const place = next[tokens[i]]++;
      tokenDocs[place] = tokens[i + 1];
      positions[place] = tokens[i + 2];
    }

    const { starts, docs, frequencies, positionStarts } = groupByDocument(tokenDocs, tokenStarts);
    return {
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
    };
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
