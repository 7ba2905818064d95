import { checkFlag, checkIterable, checkOptions, checkSpelling } from "@termata/automaton/support";
import type { Bytes } from "@termata/terms";
import type { Analyzer } from "./analysis/analyzer.js";
import { type Analyzers, openIndex, saveIndex } from "./index-format.js";
import { type Merge, nextCompactingMerge, nextTieredMerge } from "./merge-policy.js";
import { type Id, prepare } from "./schema/prepare.js";
import { type DocumentLimits, type DocumentRules, type IndexOptions, rulesOf } from "./schema/rules.js";
import type { Field } from "./schema/schema.js";
import { emptyBits, setBit } from "./segment/bit-set.js";
import { type Segment, withRemoved } from "./segment/segment.js";
import { SegmentBuilder } from "./segment/segment-builder.js";
import { findDocument, type Snapshot } from "./snapshot.js";

/** What opening saved data needs. */
export interface OpenOptions extends DocumentLimits {
  /** The analyzers that are not built in, by the name of their field. Functions cannot be saved. */
  readonly analyzers?: Analyzers;
  /** For the text fields whose analyzer could not be saved, and that `analyzers` does not name. */
  readonly analyzer?: Analyzer;
}

/** Options of `toBytes`. */
export interface SaveOptions {
  /** Make it small, for a download. Opening it then takes time and memory of its own. */
  readonly compress?: boolean;
}

/** A changing set of documents, kept as immutable segments that merge by tiers. */
export class IndexWriter<T extends object = Record<string, unknown>> {
  /** The fields, with their defaults filled in. */
  readonly fields: readonly Field[];
  /**
   * Any JSON, which is saved with the index for the layer above.
   * @internal
   */
  settings: unknown;
  readonly #rules: DocumentRules;
  readonly #accelerate: boolean;
  #segments: Segment[] = [];
  /** Single adds wait here until something reads, so that a run of them makes one segment. */
  #pending: SegmentBuilder | undefined;
  #snapshot: Snapshot | undefined;
  /** The sets of removals that no reader has seen, and that may therefore change in place. */
  readonly #unshared = new Set<Int32Array>();

  constructor(options: IndexOptions) {
    this.#rules = rulesOf(options);
    this.#accelerate = checkFlag(options.accelerate, "accelerate");
    this.fields = Object.freeze([...this.#rules.schema.fields.values()]);
  }

  /**
   * Opens what `toBytes` saved, as views on `bytes`, which must not change afterwards and are never written to.
   * Throws a `CorruptDataError` for truncated, damaged or newer data.
   */
  static fromBytes<T extends object = Record<string, unknown>>(
    bytes: Bytes,
    options: OpenOptions = {},
  ): IndexWriter<T> {
    checkSpelling(checkOptions(options), ["analyzer", "analyzers", "maxTermLength"]);
    const { segments, settings, ...saved } = openIndex(bytes, options);
    const writer = new IndexWriter<T>({ ...saved, maxTermLength: options.maxTermLength });
    writer.#segments = [...segments];
    writer.settings = settings;
    return writer;
  }

  /** The whole index as one piece of memory. Linear. */
  toBytes(options: SaveOptions = {}): Uint8Array<ArrayBuffer> {
    checkSpelling(checkOptions(options), ["compress"]);
    checkFlag(options.compress, "compress");
    const { segments, idField: id, store } = this.snapshot();
    return saveIndex({
      id,
      store,
      accelerate: this.#accelerate,
      settings: this.settings,
      fields: this.fields,
      segments,
    });
  }

  /** Adds `document`, in place of any with the same id. A rejected one changes nothing. Amortized O(log n) merges. */
  add(document: T): void {
    const prepared = prepare(document, this.#rules);
    this.#pending ??= this.#newBuilder();
    this.#pending.add(prepared);
    if (this.#pending.isFull) this.#flush();
  }

  /** Adds all of `documents`, or none if one is rejected. */
  addAll(documents: Iterable<T>): void {
    checkIterable(documents, "documents");
    const built: Segment[] = [];
    let builder = this.#newBuilder();
    let place = 0;
    for (const document of documents) {
      if (builder.isFull) {
        built.push(this.#build(builder));
        builder = this.#newBuilder();
      }
      builder.add(prepare(document, this.#rules, place++));
    }
    if (place > 0) built.push(this.#build(builder));
    this.#flush();
    for (const segment of built) this.#append(segment);
  }

  /** Removes the document with `id`, and says whether there was one. */
  remove(id: Id): boolean {
    this.#flush();
    return this.#remove(id);
  }

  /** Merges everything into one segment for each gigabyte of documents, and frees what was removed. Linear. */
  compact(): void {
    this.#flush();
    this.#mergeBy(nextCompactingMerge);
  }

  /** @internal */
  snapshot(): Snapshot {
    this.#flush();
    if (this.#snapshot) return this.#snapshot;
    this.#mergeBy(nextTieredMerge);
    this.#unshared.clear();
    const size = this.#segments.reduce((sum, { liveCount }) => sum + liveCount, 0);
    this.#snapshot = { ...this.#rules, segments: [...this.#segments], size };
    return this.#snapshot;
  }

  #flush(): void {
    if (!this.#pending) return;
    const segment = this.#build(this.#pending);
    this.#pending = undefined;
    this.#append(segment);
  }

  #append(segment: Segment): void {
    for (let doc = 0; doc < segment.size && this.#segments.length > 0; doc++) this.#remove(segment.ids.idOf(doc));
    this.#segments.push(segment);
    this.#snapshot = undefined;
    this.#mergeBy(nextTieredMerge);
  }

  #remove(id: Id): boolean {
    const address = findDocument(this.#segments, id);
    if (!address) return false;
    const segment = this.#segments[address.segment];
    let removed = segment.removed ?? emptyBits(segment.size);
    if (!this.#unshared.has(removed)) removed = removed.slice();
    this.#unshared.add(removed);
    setBit(removed, address.doc);
    if (segment.liveCount === 1) this.#segments.splice(address.segment, 1);
    else this.#segments[address.segment] = withRemoved(segment, removed, segment.liveCount - 1);
    this.#snapshot = undefined;
    return true;
  }

  #mergeBy(policy: (segments: readonly Segment[]) => Merge | undefined): void {
    for (let merge = policy(this.#segments); merge; merge = policy(this.#segments)) {
      const [from, to] = merge;
      const builder = this.#newBuilder();
      for (const segment of this.#segments.slice(from, to)) builder.addSegment(segment);
      this.#segments.splice(from, to - from, this.#build(builder));
      this.#unshared.clear();
      this.#snapshot = undefined;
    }
  }

  #newBuilder(): SegmentBuilder {
    return new SegmentBuilder(this.#rules.schema.inversions.length);
  }

  #build(builder: SegmentBuilder): Segment {
    return builder.build({ accelerate: this.#accelerate });
  }
}

/** The index of `writer` as it is now. */
export function snapshotOf<T extends object>(writer: IndexWriter<T>): Snapshot {
  return writer.snapshot();
}
