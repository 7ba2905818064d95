import {
  arraysOf,
  type ContainerReader,
  checkSound,
  dictionaryFrom,
  type PackedInts,
  readCodePoints,
  readSpellings,
} from "@termata/terms/internal";
import { countBits, emptyBits } from "./bit-set.js";
import { IdTable } from "./id-table.js";
import { POSITION_BLOCK_BITS, type Postings, withShortcuts } from "./postings.js";
import type { Segment } from "./segment.js";

/** The arrays that hold a segment, in the order of docs/format.md. */
export function segmentArrays({ size, ids, stored, postings, removed }: Segment): PackedInts[] {
  const { codePoints, starts, letters, numeric, slots } = ids.arrays;
  return [
    stored.starts,
    stored.bytes,
    removed ?? emptyBits(size),
    codePoints,
    starts,
    letters,
    numeric,
    slots,
    ...postings.flatMap(postingsArrays),
  ];
}

/** Makes views on what `segmentArrays` gave. */
export function readSegment(reader: ContainerReader, slotCount: number): Segment {
  const starts = reader.offsets();
  const size = starts.length - 1;
  const stored = { starts, bytes: reader.bytes(starts[size]) };
  const removed = reader.ints(Math.ceil(size / 32));
  const liveCount = removed.reduce((count, word) => count - countBits(word), size);
  checkSound(liveCount > 0);
  const codePoints = readCodePoints(reader);
  const ids = new IdTable({
    ...readSpellings(reader, size),
    codePoints,
    numeric: reader.ints(removed.length),
    slots: reader.ints(),
  });
  const postings = Array.from({ length: slotCount }, () => readPostings(reader, size));
  return { size, ids, stored, postings, removed: liveCount < size ? removed : undefined, liveCount };
}

function postingsArrays(postings: Postings): PackedInts[] {
  const { dictionary, starts, docs, frequencies, positionStarts, positions, lengths, documentCount } = postings;
  return [
    ...arraysOf(dictionary),
    starts,
    docs,
    frequencies,
    positionStarts,
    positions,
    lengths,
    Int32Array.of(documentCount),
  ];
}

function readPostings(reader: ContainerReader, segmentSize: number): Postings {
  const dictionary = dictionaryFrom(reader);
  const starts = reader.offsets(dictionary.size);
  const postingCount = starts[dictionary.size];
  const plain = {
    dictionary,
    starts,
    docs: reader.ints(postingCount),
    frequencies: reader.packed(postingCount),
    positionStarts: reader.ints(Math.ceil(postingCount / 2 ** POSITION_BLOCK_BITS)),
    positions: reader.packed(),
    lengths: reader.bytes(segmentSize),
    documentCount: reader.ints(1)[0],
  };
  return withShortcuts({ ...plain, tokenCount: plain.positions.length });
}
