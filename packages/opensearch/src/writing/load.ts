import { checkInteger, checkOptions, checkSpelling, checkType } from "@termata/automaton/support";
import type { Id } from "@termata/index";
import type { Connection } from "../transport/connection.js";
import { ClusterError, type Failure, NotStoredError } from "../transport/errors.js";
import { type Patience, pause, retrying, unlessAborted, WRITE_PATIENCE } from "../transport/patience.js";
import { refresh, sendBulk } from "./bulk.js";
import type { Encoder, Write } from "./encoder.js";

/** How far a load has come, in documents. */
export interface Progress {
  readonly read: number;
  readonly stored: number;
  readonly failed: number;
}

/** Options of `addAll` and `copyFrom`. */
export interface AddAllOptions {
  /** The most documents in a request. The default is 2,000. Large documents make smaller batches. */
  readonly batchSize?: number;
  /** The most requests under way. The default is 4. */
  readonly concurrency?: number;
  /** How many times to send a document again after a 429 or a lost connection. The default is 8. */
  readonly retries?: number;
  /** Called after each batch. */
  readonly onProgress?: (progress: Progress) => void;
  /** Ends the load, which then rejects with its reason. What was sent by then may be stored. */
  readonly signal?: AbortSignal;
}

interface Item extends Write {
  readonly index: number;
}

/** A character takes at most 3 bytes, so this is within the 10 MB that small hosted nodes take in a request. */
const MAX_BATCH_LENGTH = 3_000_000;
/** So many mean that the source is the wrong one, and listing more would take memory without bound. */
const MAX_FAILURES = 1000;
const TOO_LARGE = 413;

/** One stream of documents into an index. It holds `concurrency + 1` batches at most, and reads no further ahead. */
export class Load {
  readonly #connection: Connection;
  readonly #encoder: Encoder;
  readonly #batchSize: number;
  readonly #concurrency: number;
  readonly #patience: Patience;
  readonly #onProgress: AddAllOptions["onProgress"];
  /** The batches under way, each with its ids. */
  readonly #flights = new Map<Promise<void>, ReadonlySet<Id>>();
  readonly #failures: Failure[] = [];
  #batch: Item[] = [];
  #batchLength = 0;
  #read = 0;
  #stored = 0;
  #hasGivenUp = false;
  /** What the caller's own code threw: the source, or `onProgress`. */
  #interruption: { readonly error: unknown } | undefined;

  constructor(connection: Connection, encoder: Encoder, options: AddAllOptions) {
    checkSpelling(checkOptions(options), ["batchSize", "concurrency", "retries", "onProgress", "signal"]);
    const { batchSize = 2000, concurrency = 4, retries = WRITE_PATIENCE.retries, onProgress, signal } = options;
    checkType(onProgress === undefined || typeof onProgress === "function", "onProgress", "a function", onProgress);
    checkType(signal === undefined || typeof signal?.throwIfAborted === "function", "signal", "an AbortSignal", signal);
    this.#connection = connection;
    this.#encoder = encoder;
    this.#batchSize = checkInteger(batchSize, "batchSize", 1);
    this.#concurrency = checkInteger(concurrency, "concurrency", 1);
    this.#patience = { retries: checkInteger(retries, "retries"), signal };
    this.#onProgress = onProgress;
  }

  /** Stores `documents`, and makes searches see them. */
  async run(documents: Iterable<unknown> | AsyncIterable<unknown>): Promise<void> {
    const { signal } = this.#patience;
    signal?.throwIfAborted();
    // The source may be waiting for something itself, and must not hold up an abort.
    const isSourceSpent = await unlessAborted(this.#readAll(documents), signal);
    await this.#dispatch();
    await Promise.all(this.#flights.keys());
    signal?.throwIfAborted();
    try {
      if (this.#stored > 0) await refresh(this.#connection, this.#patience);
    } catch (error) {
      // Which documents are missing matters more.
      if (this.#failures.length === 0 || signal?.aborted) throw error;
    }
    if (this.#failures.length > 0) {
      const failures = this.#failures.sort((a, b) => a.index - b.index);
      throw new NotStoredError(failures, this.#read, isSourceSpent, this.#interruption?.error ?? failures[0].error);
    }
    if (this.#interruption) throw this.#interruption.error;
  }

  /** Says whether it came to the end of `documents`. */
  async #readAll(documents: Iterable<unknown> | AsyncIterable<unknown>): Promise<boolean> {
    try {
      for await (const document of documents) {
        const item = this.#encode(document, this.#read++);
        if (item && this.#batchLength + item.lines.length > MAX_BATCH_LENGTH) await this.#dispatch();
        if (item) {
          this.#batch.push(item);
          this.#batchLength += item.lines.length;
        }
        if (this.#batch.length === this.#batchSize) await this.#dispatch();
        if (this.#hasGivenUp || this.#interruption || this.#patience.signal?.aborted) return false;
      }
      return true;
    } catch (error) {
      this.#interruption ??= { error };
      return false;
    }
  }

  #encode(document: unknown, index: number): Item | undefined {
    try {
      const { id, lines } = this.#encoder.encode(document, index);
      return { id, lines, index };
    } catch (error) {
      this.#fail({ index, id: this.#encoder.idOf(document) }, error);
      return undefined;
    }
  }

  #fail({ index, id }: Omit<Failure, "error">, error: unknown): void {
    if (this.#failures.push({ index, id, error: error as Error }) >= MAX_FAILURES) this.#hasGivenUp = true;
  }

  /** Sends the batch, once there is room for it. */
  async #dispatch(): Promise<void> {
    const batch = this.#batch;
    if (batch.length === 0) return;
    this.#batch = [];
    this.#batchLength = 0;
    // Requests can overtake one another, and the last document with an id must be the one that stays.
    for (const [flight, ids] of this.#flights) if (batch.some(({ id }) => ids.has(id))) await flight;
    while (this.#flights.size >= this.#concurrency) await Promise.race(this.#flights.keys());
    const flight = this.#store(batch).then(() => {
      this.#flights.delete(flight);
      this.#report();
    });
    this.#flights.set(flight, new Set(batch.map(({ id }) => id)));
    // A source that never waits would keep the request from leaving.
    await pause(0, undefined);
  }

  /** Ends with each of `batch` either stored or among the failures. */
  async #store(batch: readonly Item[]): Promise<void> {
    let waiting = batch;
    try {
      await retrying(async () => {
        const { again, error } = await this.#send(waiting);
        waiting = again;
        if (error) throw error;
      }, this.#patience);
    } catch (error) {
      const isTooLarge = error instanceof ClusterError && error.status === TOO_LARGE;
      if (isTooLarge && waiting.length > 1) {
        await this.#store(waiting.slice(0, waiting.length >> 1));
        await this.#store(waiting.slice(waiting.length >> 1));
        return;
      }
      this.#hasGivenUp ||= !isTooLarge;
      for (const item of waiting) this.#fail(item, error);
    }
  }

  /** Sends `items` once, and returns those that are worth sending again, with the reason. */
  async #send(items: readonly Item[]): Promise<{ again: Item[]; error: ClusterError | undefined }> {
    const actions = items.map(({ lines }) => lines);
    const outcomes = await sendBulk(this.#connection, actions, { signal: this.#patience.signal });
    const again: Item[] = [];
    let reason: ClusterError | undefined;
    for (const [i, item] of items.entries()) {
      const { error } = outcomes[i];
      const isReplaced = (): boolean =>
        items.some(({ id }, later) => later > i && id === item.id && !outcomes[later].error);
      if (!error || (error.isTemporary && isReplaced())) this.#stored++;
      else if (!error.isTemporary) this.#fail(item, error);
      else {
        again.push(item);
        reason = error;
      }
    }
    return { again, error: reason };
  }

  #report(): void {
    try {
      if (this.#patience.signal?.aborted) return;
      this.#onProgress?.({ read: this.#read, stored: this.#stored, failed: this.#failures.length });
    } catch (error) {
      this.#interruption ??= { error };
    }
  }
}
