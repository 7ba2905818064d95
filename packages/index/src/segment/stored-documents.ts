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

/** Collects `StoredDocuments`. */
export class StoredDocumentsBuilder {
  byteLength = 0;
  readonly #starts = new IntList();
  #bytes = new Uint8Array(0);

  add(json: string): void {
    this.#starts.push(this.byteLength);
    const most = this.byteLength + 3 * json.length;
    if (most > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(most, 2 * this.#bytes.length));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.byteLength += encoder.encodeInto(json, this.#bytes.subarray(this.byteLength, most)).written;
  }

  build(): StoredDocuments {
    const starts = new Int32Array(this.#starts.length + 1);
    starts.set(this.#starts.view());
    starts[this.#starts.length] = this.byteLength;
    return { starts, bytes: this.#bytes.slice(0, this.byteLength) };
  }
}
