import { checkFlag, checkIterable, checkOptions, checkSpelling } from "@termata/automaton/support";
import type { Bytes } from "@termata/terms";
import type { Analyzer } from "./analysis/analyzer.js";
import { SavedIndex, saveIndex } from "./format/index-format.js";
import { type Analyzers, declarationOf, optionsOf } from "./format/manifest.js";
import { SegmentList } from "./merge/segment-list.js";
import { type Id, prepare } from "./schema/prepare.js";
import { type DocumentLimits, type DocumentRules, type IndexOptions, rulesOf } from "./schema/rules.js";
import type { Field } from "./schema/schema.js";
import type { PostingsOptions } from "./segment/postings.js";
import type { Segment } from "./segment/segment.js";
import { SegmentBuilder } from "./segment/segment-builder.js";
import type { Snapshot } from "./snapshot.js";

// These bound what a call pays for earlier ones. They are costs as `Steps` count them: nanoseconds, roughly.
/**
 * What a read may spend on earlier writes. Single adds become a segment before building it would cost more. It is small,
 * as that code runs ten times slower for a while after a full garbage collection has discarded its compiled form.
 */
const READ_BUDGET = 2.5e6;
/** The first segments are built sooner, as none of that code has been compiled yet. */
const FIRST_PENDING_COST = READ_BUDGET / 4;
/** What any write may spend on merges. */
const MERGE_BUDGET = 4e6;
/** A write may also spend this many times what its own documents cost to build, so merges keep up with any load. */
const MERGE_PACE = 16;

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
  readonly #slots: readonly PostingsOptions[];
  #segments: SegmentList;
  /** Single adds wait here until something reads or there are enough of them, so that a run of them makes one segment. */
  #pending: SegmentBuilder | undefined;
  #pendingLimit = FIRST_PENDING_COST;
  #snapshot: Snapshot | undefined;

  constructor(options: IndexOptions) {
    this.#rules = rulesOf(options);
    this.#accelerate = checkFlag(options.accelerate, "accelerate");
    this.#slots = this.#rules.schema.inversions.map(({ hasPositions }) => ({
      hasPositions,
      accelerate: this.#accelerate,
    }));
    this.#segments = new SegmentList(this.#slots);
    this.fields = Object.freeze([...this.#rules.schema.fields.values()]);
  }

  /**
   * Opens what `toBytes` saved. The plain form becomes views on `bytes`, which must not change afterwards and are never
   * written to. Throws a `CorruptDataError` for truncated, damaged or newer data.
   */
  static fromBytes<T extends object = Record<string, unknown>>(
    bytes: Bytes,
    options: OpenOptions = {},
  ): IndexWriter<T> {
    checkSpelling(checkOptions(options), ["analyzer", "analyzers", "maxTermLength"]);
    const saved = new SavedIndex(bytes);
    const writer = new IndexWriter<T>({ ...optionsOf(saved.manifest, options), maxTermLength: options.maxTermLength });
    writer.#segments = new SegmentList(writer.#slots, saved.readSegments(writer.#slots));
    writer.settings = saved.manifest.settings;
    // Nothing merges before the first write, so that a file gives the scores that it gave when it was saved.
    writer.#share();
    return writer;
  }

  /** The whole index as one piece of memory. Linear. */
  toBytes(options: SaveOptions = {}): Uint8Array<ArrayBuffer> {
    checkSpelling(checkOptions(options), ["compress"]);
    const compress = checkFlag(options.compress, "compress");
    const snapshot = this.snapshot();
    const declaration = declarationOf(snapshot, this.#accelerate, this.settings);
    return saveIndex(declaration, snapshot.segments, this.#slots, compress);
  }

  /** Adds `document`, in place of any with the same id. A rejected one changes nothing. Amortized O(log n) merges, in small steps. */
  add(document: T): void {
    const prepared = prepare(document, this.#rules);
    this.#snapshot = undefined;
    this.#segments.remove(prepared.id);
    this.#pending ??= new SegmentBuilder(this.#slots);
    const earlierCost = this.#pending.buildCost;
    this.#pending.add(prepared);
    const cost = this.#pending.buildCost;
    if (cost > this.#pendingLimit) {
      this.#flush();
      this.#pendingLimit = Math.min(1.5 * this.#pendingLimit, READ_BUDGET);
    }
    this.#segments.merge(MERGE_BUDGET + MERGE_PACE * (cost - earlierCost));
  }

  /** Adds all of `documents`, or none if one is rejected. */
  addAll(documents: Iterable<T>): void {
    checkIterable(documents, "documents");
    const built: Segment[] = [];
    let builder = new SegmentBuilder(this.#slots);
    let place = 0;
    let cost = 0;
    const build = (): void => {
      cost += builder.buildCost;
      built.push(builder.build());
      builder = new SegmentBuilder(this.#slots);
    };
    for (const document of documents) {
      if (builder.isFull) build();
      builder.add(prepare(document, this.#rules, place++));
    }
    if (place === 0) return;
    build();
    this.#snapshot = undefined;
    this.#flush();
    for (const segment of built) {
      for (let doc = 0; doc < segment.size && !this.#segments.isEmpty; doc++)
        this.#segments.remove(segment.ids.idOf(doc));
      this.#segments.append(segment);
    }
    this.#segments.merge(MERGE_BUDGET + MERGE_PACE * cost);
  }

  /** Removes the document with `id`, and says whether there was one. It merges for a few ms at most. */
  remove(id: Id): boolean {
    if (!this.#segments.remove(id) && !this.#pending?.remove(id)) return false;
    this.#snapshot = undefined;
    this.#segments.merge(MERGE_BUDGET);
    return true;
  }

  /** Merges everything into one segment for each gigabyte of documents, and frees what was removed. Linear. */
  compact(): void {
    this.#snapshot = undefined;
    this.#flush();
    this.#segments.compact();
  }

  /**
   * It stays the same until the next write, so merges move on only with writes: scores never change between reads.
   * @internal
   */
  snapshot(): Snapshot {
    if (this.#snapshot) return this.#snapshot;
    const spent = this.#pending?.buildCost ?? 0;
    this.#flush();
    this.#segments.reconsider();
    this.#segments.merge(READ_BUDGET - spent);
    return this.#share();
  }

  #share(): Snapshot {
    const segments = this.#segments.share();
    this.#snapshot = { ...this.#rules, segments, size: segments.reduce((sum, { liveCount }) => sum + liveCount, 0) };
    return this.#snapshot;
  }

  #flush(): void {
    if (this.#pending) this.#segments.append(this.#pending.build());
    this.#pending = undefined;
  }
}

/** The index of `writer` as it is now. */
export function snapshotOf<T extends object>(writer: IndexWriter<T>): Snapshot {
  return writer.snapshot();
}
