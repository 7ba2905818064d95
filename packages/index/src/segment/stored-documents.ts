import { IntList } from "@termata/automaton/support";

/** Each document as JSON in UTF-8: document `d` is `bytes[starts[d] … starts[d + 1])`. */
export interface StoredDocuments {
  readonly starts: Int32Array;
  /** Read them through `bytesOf` or `allBytesOf`. */
  readonly bytes: Uint8Array;
  /** Fills in the bytes of a document that was loaded compressed, unless that has been done. */
  readonly unpack?: (doc: number) => void;
}

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder();

/** The value of JSON in UTF-8, or `undefined` if it is not JSON. */
export function parseJsonBytes(bytes: Uint8Array): unknown {
  // Browsers refuse to decode shared memory.
  const text = decoder.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The JSON of one document, without a copy. */
export function bytesOf({ starts, bytes, unpack }: StoredDocuments, doc: number): Uint8Array {
  unpack?.(doc);
  return bytes.subarray(starts[doc], starts[doc + 1]);
}

/** The JSON of all the documents, without a copy. */
export function allBytesOf({ starts, bytes, unpack }: StoredDocuments): Uint8Array {
  for (let doc = 0; unpack && doc < starts.length - 1; doc++) unpack(doc);
  return bytes;
}

/** Chunks double up to this size. They are copied once, where one growing array would be copied again and again. */
const LARGEST_CHUNK = 2 ** 22;

/** Collects `StoredDocuments`. */
export class StoredDocumentsBuilder {
  byteLength = 0;
  readonly #starts = new IntList();
  /** The part that is filled of each earlier chunk. */
  readonly #filled: Uint8Array[] = [];
  #chunk = new Uint8Array(0);
  #used = 0;

  add(json: string): void {
    const most = 3 * json.length;
    if (this.#used + most > this.#chunk.length) {
      if (this.#used > 0) this.#filled.push(this.#chunk.subarray(0, this.#used));
      this.#chunk = new Uint8Array(Math.max(most, Math.min(2 * this.#chunk.length, LARGEST_CHUNK)));
      this.#used = 0;
    }
    const { written } = encoder.encodeInto(json, this.#chunk.subarray(this.#used, this.#used + most));
    this.#starts.push(this.byteLength);
    this.#used += written;
    this.byteLength += written;
  }

  build(): StoredDocuments {
    const starts = new Int32Array(this.#starts.length + 1);
    starts.set(this.#starts.view());
    starts[this.#starts.length] = this.byteLength;
    const bytes = new Uint8Array(this.byteLength);
    let at = 0;
    for (const chunk of [...this.#filled, this.#chunk.subarray(0, this.#used)]) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return { starts, bytes };
  }
}
