import { finish, inSlices, type Steps, toLetters } from "@termata/terms/internal";
import { emptyBits, hasBit, setBit } from "../segment/bit-set.js";
import { buildIdTable, type IdTable } from "../segment/id-table.js";
import type { Postings, PostingsOptions } from "../segment/postings.js";
import { isLive, type Segment, type SegmentContents, segmentOf } from "../segment/segment.js";
import { bytesOf, type StoredDocuments } from "../segment/stored-documents.js";
import { mergePostings } from "./merge-postings.js";

/** The live documents of `sources`, in order, as a fresh build would have them. Linear. */
export function* mergeSegments(sources: readonly Segment[], slots: readonly PostingsOptions[]): Steps<SegmentContents> {
  let size = 0;
  const newDocs = sources.map((source) => new Int32Array(source.size));
  for (const [i, source] of sources.entries()) {
    yield* inSlices(source.size, 5, (from, to) => {
      for (let doc = from; doc < to; doc++) newDocs[i][doc] = isLive(source, doc) ? size++ : -1;
    });
  }
  const postings: Postings[] = [];
  for (const [slot, options] of slots.entries()) {
    const fields = sources.map((source, i) => ({ postings: source.postings[slot], newDocs: newDocs[i] }));
    postings.push(yield* mergePostings(fields, size, options));
  }
  const ids = yield* mergeIds(sources, size);
  // Documents take the most memory and the least time, so a merge that waits for more calls seldom holds them twice.
  return { size, ids, stored: yield* mergeStored(sources, size), postings };
}

/** What `sources` merged into, less the documents that `current` has lost since. Linear in the documents. */
export function withLaterRemovals(
  merged: SegmentContents,
  sources: readonly Segment[],
  current: readonly Segment[],
): Segment {
  const removed = emptyBits(merged.size);
  let first = 0;
  for (const source of sources) {
    const now = current.find(({ ids }) => ids === source.ids);
    for (let doc = 0, newDoc = first; now !== source && doc < source.size; doc++) {
      if (!isLive(source, doc)) continue;
      if (!now || !isLive(now, doc)) setBit(removed, newDoc);
      newDoc++;
    }
    first += source.liveCount;
  }
  return segmentOf(merged, removed);
}

/** `segments` as one. What was removed stays in it, as removed, so that no score changes. Linear. */
export function joinSegments(segments: readonly Segment[], slots: readonly PostingsOptions[]): Segment {
  if (segments.length === 1) return segments[0];
  const whole = segments.map((segment) => segmentOf(segment));
  return withLaterRemovals(finish(mergeSegments(whole, slots)), whole, segments);
}

function* mergeIds(sources: readonly Segment[], size: number): Steps<IdTable> {
  const starts = yield* mergeOffsets(sources, size, ({ ids }) => ids.arrays.starts);
  const letters = new Int32Array(starts[size]);
  const numeric = emptyBits(size);
  yield* forEachLive(sources, 50 + (2 * letters.length) / size, ({ ids: { arrays } }, doc, newDoc) => {
    for (let at = arrays.starts[doc], to = starts[newDoc]; at < arrays.starts[doc + 1]; at++)
      letters[to++] = arrays.codePoints[arrays.letters[at]];
    if (hasBit(arrays.numeric, doc)) setBit(numeric, newDoc);
  });
  return yield* buildIdTable(yield* toLetters({ starts, letters }), numeric);
}

function* mergeStored(sources: readonly Segment[], size: number): Steps<StoredDocuments> {
  const starts = yield* mergeOffsets(sources, size, ({ stored }) => stored.starts);
  const bytes = new Uint8Array(starts[size]);
  yield* forEachLive(sources, 80 + bytes.length / size / 2, ({ stored }, doc, newDoc) =>
    bytes.set(bytesOf(stored, doc), starts[newDoc]),
  );
  return { starts, bytes };
}

function* mergeOffsets(
  sources: readonly Segment[],
  size: number,
  offsetsOf: (segment: Segment) => Int32Array,
): Steps<Int32Array> {
  const starts = new Int32Array(size + 1);
  yield* forEachLive(sources, 15, (source, doc, newDoc) => {
    const offsets = offsetsOf(source);
    starts[newDoc + 1] = starts[newDoc] + offsets[doc + 1] - offsets[doc];
  });
  return starts;
}

function* forEachLive(
  sources: readonly Segment[],
  costEach: number,
  visit: (source: Segment, doc: number, newDoc: number) => void,
): Steps {
  let newDoc = 0;
  for (const source of sources) {
    yield* inSlices(source.size, costEach, (from, to) => {
      for (let doc = from; doc < to; doc++) if (isLive(source, doc)) visit(source, doc, newDoc++);
    });
  }
}
