import { finish, type Steps } from "@termata/terms/internal";
import type { Id } from "../schema/prepare.js";
import { emptyBits } from "../segment/bit-set.js";
import type { PostingsOptions } from "../segment/postings.js";
import { findDocument, type Segment, type SegmentContents, segmentOf, without } from "../segment/segment.js";
import { mergeSegments, withLaterRemovals } from "./merge-segments.js";
import { isWasteful, nextTieredMerge, runsThatFit } from "./policy.js";

/** A merge that has begun. Its sources are searched, and may lose documents, until it is done. */
interface RunningMerge {
  readonly sources: readonly Segment[];
  readonly steps: Steps<SegmentContents>;
}

/** The segments of an index, in the order of adding. They merge a little at a time, so that no call waits long. */
export class SegmentList {
  readonly #slots: readonly PostingsOptions[];
  #segments: Segment[];
  /** Each is of newer segments than the one before, and goes first, so small segments do not wait for a large merge. */
  #merges: RunningMerge[] = [];
  /** Whether the policy may have a merge to begin. */
  #isMergeDue = false;
  /** The sets of removals that no reader or merge has seen, and that may therefore change in place. */
  readonly #unshared = new Set<Int32Array>();

  constructor(slots: readonly PostingsOptions[], segments: readonly Segment[] = []) {
    this.#slots = slots;
    this.#segments = [...segments];
  }

  get isEmpty(): boolean {
    return this.#segments.length === 0;
  }

  /** The segments as they are now, which no later change touches. */
  share(): Segment[] {
    this.#unshared.clear();
    return [...this.#segments];
  }

  /** Adds `segment`, none of whose ids may be live in the others. */
  append(segment: Segment): void {
    if (segment.liveCount > 0) this.#segments.push(segment);
    this.#isMergeDue = true;
  }

  /** Removes the document with `id`, and says whether there was one. O(segments). */
  remove(id: Id): boolean {
    const address = findDocument(this.#segments, id);
    if (!address) return false;
    const segment = this.#segments[address.segment];
    let removed = segment.removed ?? emptyBits(segment.size);
    if (!this.#unshared.has(removed)) removed = removed.slice();
    this.#unshared.add(removed);
    const rest = without(segment, address.doc, removed);
    if (rest.liveCount > 0) {
      this.#segments[address.segment] = rest;
    } else {
      this.#segments.splice(address.segment, 1);
      this.#unshared.delete(removed);
    }
    this.#isMergeDue ||= isWasteful(rest);
    return true;
  }

  /** Has the next `merge` ask the policy, which otherwise hears only of new segments and of much waste. */
  reconsider(): void {
    this.#isMergeDue = true;
  }

  /** Merges until that has cost `budget`, as `Steps` count it, or until nothing is left to merge. */
  merge(budget: number): void {
    for (let spent = 0; spent < budget; ) {
      if (this.#isMergeDue) this.#begin();
      const merge = this.#merges.at(-1);
      if (!merge) return;
      const step = merge.steps.next();
      if (step.done) this.#end(merge, step.value);
      else spent += step.value;
    }
  }

  /** Merges into as few segments as fit, with nothing removed left in them. Linear. */
  compact(): void {
    this.#merges = [];
    this.#unshared.clear();
    // What one round frees may let its results fit together.
    for (let runs = runsThatFit(this.#segments); !runs.every(isCompact); runs = runsThatFit(this.#segments))
      this.#segments = runs.map((run) =>
        isCompact(run) ? run[0] : segmentOf(finish(mergeSegments(run, this.#slots))),
      );
  }

  #begin(): void {
    this.#isMergeDue = false;
    const free = this.#segments.slice(
      this.#segments.findLastIndex((segment) => this.#merges.some((merge) => isIn(merge, segment))) + 1,
    );
    const range = nextTieredMerge(free);
    if (!range) return;
    const sources = free.slice(...range);
    this.#unshared.clear();
    this.#merges.push({ sources, steps: mergeSegments(sources, this.#slots) });
  }

  #end(merge: RunningMerge, contents: SegmentContents): void {
    this.#merges.pop();
    this.#isMergeDue = true;
    this.#unshared.clear();
    const current = this.#segments.filter((segment) => isIn(merge, segment));
    if (current.length === 0) return;
    this.#segments.splice(
      this.#segments.indexOf(current[0]),
      current.length,
      withLaterRemovals(contents, merge.sources, current),
    );
  }
}

/** A removal makes a new `Segment` of the same arrays. */
function isIn({ sources }: RunningMerge, segment: Segment): boolean {
  return sources.some(({ ids }) => ids === segment.ids);
}

function isCompact(run: readonly Segment[]): boolean {
  return run.length === 1 && !run[0].removed;
}
