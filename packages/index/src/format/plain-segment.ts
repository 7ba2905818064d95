import {
  arraysOf,
  type ContainerReader,
  dictionaryFrom,
  finish,
  type PackedInts,
  readCodePoints,
  readSpellings,
  tableArraysOf,
  withSavedTable,
} from "@termata/terms/internal";
import { emptyBits } from "../segment/bit-set.js";
import { IdTable } from "../segment/id-table.js";
import { BLOCK_BITS, GROUP_BITS } from "../segment/peaks.js";
import {
  type Postings,
  type PostingsOptions,
  positionBlocksOf,
  postingsOf,
  withShortcuts,
} from "../segment/postings.js";
import type { Segment } from "../segment/segment.js";
import { allBytesOf } from "../segment/stored-documents.js";
import type { SavedDocuments, SegmentForm } from "./segment-form.js";

/** The arrays that searches read, as they are. Reading them only makes views. */
export const plainForm: SegmentForm = {
  write: (segment) => [documentArrays(segment), ...segment.postings.map(postingsArrays)],
  readDocuments,
  readPostings,
};

function documentArrays({ size, ids, stored, removed }: Segment): PackedInts[] {
  const { codePoints, starts, letters, numeric, slots } = ids.arrays;
  return [stored.starts, allBytesOf(stored), removed ?? emptyBits(size), codePoints, starts, letters, numeric, slots];
}

function readDocuments(reader: ContainerReader): SavedDocuments {
  const starts = reader.offsets();
  const size = starts.length - 1;
  const stored = { starts, bytes: reader.bytes(starts[size]) };
  const removed = reader.ints(Math.ceil(size / 32));
  const codePoints = readCodePoints(reader);
  const ids = new IdTable({
    ...readSpellings(reader, size),
    codePoints,
    numeric: reader.ints(removed.length),
    slots: reader.ints(),
  });
  return { size, ids, stored, removed };
}

function postingsArrays(postings: Postings): PackedInts[] {
  const { dictionary, starts, docs, frequencies, positionStarts, positions, lengths, peaks, common } = postings;
  const counts = Int32Array.of(postings.documentCount, postings.tokenCount);
  const asInts = ({ buffer, byteOffset, length }: Float32Array): Int32Array =>
    new Int32Array(buffer, byteOffset, length);
  return [
    ...[...arraysOf(dictionary), starts, docs, frequencies, positionStarts, positions, lengths, counts],
    ...[asInts(peaks.blocks), asInts(peaks.groups), common.ordinals, common.bits, common.firstPostings],
    ...tableArraysOf(dictionary),
  ];
}

function readPostings(reader: ContainerReader, segmentSize: number, { hasPositions }: PostingsOptions): Postings {
  const dictionary = dictionaryFrom(reader);
  const starts = reader.offsets(dictionary.size);
  const postingCount = starts[dictionary.size];
  const docs = reader.ints(postingCount);
  const frequencies = reader.packed(postingCount);
  const positionStarts = reader.ints(hasPositions ? positionBlocksOf(postingCount) : 0);
  const positions = reader.packed();
  const lengths = reader.bytes(segmentSize);
  const [documentCount, tokenCount = positions.length] = reader.ints(reader.version === 1 ? 1 : 2);
  const plain = {
    dictionary,
    starts,
    docs,
    frequencies,
    positionStarts,
    positions,
    lengths,
    documentCount,
    tokenCount,
  };
  if (reader.version === 1) return finish(withShortcuts(plain));

  const readPeaks = (bits: number): Float32Array => {
    const { buffer, byteOffset, length } = reader.ints(Math.ceil(postingCount / 2 ** bits));
    return new Float32Array(buffer, byteOffset, length);
  };
  const peaks = { blocks: readPeaks(BLOCK_BITS), groups: readPeaks(GROUP_BITS) };
  const ordinals = reader.ints();
  const bits = reader.ints(ordinals.length * Math.ceil(segmentSize / 32));
  const common = { ordinals, bits, firstPostings: reader.ints(bits.length) };
  return postingsOf({ ...plain, dictionary: withSavedTable(dictionary, reader) }, peaks, common);
}
