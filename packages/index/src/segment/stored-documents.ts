import { IntList } from "@termata/automaton/support";

/** Each document as JSON in UTF-8: document `d` is `bytes[starts[d] … starts[d + 1])`. */
export interface StoredDocuments {
  readonly starts: Int32Array;
  readonly bytes: Uint8Array;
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
export function bytesOf({ starts, bytes }: StoredDocuments, doc: number): Uint8Array {
  return bytes.subarray(starts[doc], starts[doc + 1]);
}

/** Collects `StoredDocuments`. */
export class StoredDocumentsBuilder {
  byteLength = 0;
  readonly #starts = new IntList();
  #bytes = new Uint8Array(0);

  /** Adds a document's JSON, as text or already encoded. */
  add(json: string | Uint8Array): void {
    this.#starts.push(this.byteLength);
    const most = this.byteLength + (typeof json === "string" ? 3 : 1) * json.length;
    if (most > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(most, 2 * this.#bytes.length));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    if (typeof json === "string") {
      this.byteLength += encoder.encodeInto(json, this.#bytes.subarray(this.byteLength, most)).written;
    } else {
      this.#bytes.set(json, this.byteLength);
      this.byteLength = most;
    }
  }

  build(): StoredDocuments {
    const starts = new Int32Array(this.#starts.length + 1);
    starts.set(this.#starts.view());
    starts[this.#starts.length] = this.byteLength;
    return { starts, bytes: this.#bytes.slice(0, this.byteLength) };
  }
}
