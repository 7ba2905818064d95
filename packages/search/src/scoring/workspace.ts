import type { Segment } from "@termata/index/internal";
import type { Meter } from "./meter.js";
import type { Scratch } from "./scratch.js";

/** What one search works with in one segment. */
export class Workspace {
  /** The documents of the segment, removed ones too. */
  readonly size: number;
  /** The length of a bit set of them. */
  readonly words: number;
  /** A bit for each removed document, if there is any. */
  readonly removed: Int32Array | undefined;
  readonly removedByTerm: Segment["removedByTerm"];
  readonly scratch: Scratch;
  readonly meter: Meter;

  constructor({ size, removed, removedByTerm }: Segment, scratch: Scratch, meter: Meter) {
    this.size = size;
    this.words = (size + 31) >>> 5;
    this.removed = removed;
    this.removedByTerm = removedByTerm;
    this.scratch = scratch;
    this.meter = meter;
  }

  /** A bit set with no document in it, which lasts as long as the search. */
  emptyBits(): Int32Array {
    this.meter.spend(this.words >>> 4);
    return this.scratch.ints(this.words).fill(0);
  }
}
