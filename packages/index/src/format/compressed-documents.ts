// Most documents are never shown, so they are saved in blocks, and a block is unpacked when one of them is first read.
// Ids are saved apart anyway, and repeat badly, so each is cut out of its document.
import { lowerBound } from "@termata/automaton/support";
import {
  type ContainerReader,
  checkSound,
  finish,
  inPart,
  type LetteredWords,
  type PackedInts,
} from "@termata/terms/internal";
import { offsetsOf, sizesOf } from "../coding/offsets.js";
import { decodeSequence, encodeSequence, readInts, readSequence } from "../coding/sequences.js";
import { encodeWords, readWords } from "../coding/words.js";
import { emptyBits } from "../segment/bit-set.js";
import { buildIdTable } from "../segment/id-table.js";
import type { Segment } from "../segment/segment.js";
import { bytesOf, type StoredDocuments } from "../segment/stored-documents.js";
import type { SavedDocuments } from "./segment-form.js";

/** A block ends with the document that brings it to this size. Smaller ones compress worse, and larger ones keep a hit waiting. */
const BLOCK_BYTES = 2 ** 17;
/** Long documents repeat one another from further apart, so a block goes on to this many of them, or to this size. */
const BLOCK_DOCUMENTS = 64;
const MOST_BLOCK_BYTES = 2 ** 18;
/** An id is looked for this far into its document. Further on, its place would cost about as much as it does. */
const ID_REACH = 64;

/** What puts the documents of a block together again. */
interface Layout {
  /** Where the whole documents go. */
  readonly starts: Int32Array;
  /** By document, where its id was cut out, or 0 if it was not. */
  readonly cuts: Int32Array;
  readonly ids: LetteredWords;
}

/** The arrays that hold a segment's documents. Linear. */
export function encodeDocuments({ size, ids: { arrays: ids }, stored, removed }: Segment): PackedInts[] {
  const cuts = new Int32Array(size).map((_, doc) => placeOfId(ids, doc, bytesOf(stored, doc)));
  const firstDocs = blocksOf(stored.starts);
  const blocks = firstDocs
    .slice(1)
    .map((end, block) => withoutIds(stored, { starts: stored.starts, cuts, ids }, firstDocs[block], end));
  const asBytes = ({ buffer, byteOffset, byteLength }: Int32Array): Uint8Array =>
    new Uint8Array(buffer, byteOffset, byteLength);
  return [
    Int32Array.of(stored.bytes.length),
    ...encodeWords(ids),
    ...[asBytes(ids.numeric), asBytes(removed ?? emptyBits(size)), cuts, sizesOf(stored.starts), ...blocks].flatMap(
      encodeSequence,
    ),
  ];
}

/** Reads what `encodeDocuments` gave. */
export function decodeDocuments(reader: ContainerReader): SavedDocuments {
  const [byteLength] = reader.ints(1);
  const ids = readWords(reader);
  const size = ids.starts.length - 1;
  const [numeric, removed] = [readBits(reader, size), readBits(reader, size)];
  const [cuts, sizes] = [readInts(reader), readInts(reader)];
  checkSound(cuts.length === size && sizes.length === size, "the documents are not as many as their ids");
  const stored = readBlocks(reader, { starts: offsetsOf(sizes, byteLength), cuts, ids });
  return { size, ids: finish(buildIdTable(ids, numeric)), stored, removed };
}

function readBits(reader: ContainerReader, size: number): Int32Array {
  const { buffer, length } = new Uint8Array(readInts(reader, 256));
  checkSound(length === 4 * Math.ceil(size / 32), "a set of documents has the wrong size");
  return new Int32Array(buffer, 0, length / 4);
}

function readBlocks(reader: ContainerReader, layout: Layout): StoredDocuments {
  const { starts } = layout;
  const firstDocs = blocksOf(starts);
  // Copies, so that the rest of the saved bytes can be freed.
  const packed: (Int32Array[] | undefined)[] = firstDocs
    .slice(1)
    .map(() => readSequence(reader).map((array) => array.slice()));
  const bytes = new Uint8Array(starts[starts.length - 1]);
  const unpack = (doc: number): void => {
    const block = lowerBound(firstDocs, doc + 1) - 1;
    const arrays = packed[block];
    if (!arrays) return;
    inPart("the documents", () =>
      restoreIds(decodeSequence(arrays, 256), layout, firstDocs[block], firstDocs[block + 1], bytes),
    );
    packed[block] = undefined;
  };
  return { starts, bytes, unpack };
}

/** The first document of each block, and the end. */
function blocksOf(starts: Int32Array): number[] {
  const size = starts.length - 1;
  const firstDocs = [0];
  for (let doc = 0; doc < size; firstDocs.push(doc)) {
    const reach = (bytes: number): number => lowerBound(starts, starts[doc] + bytes, doc, size);
    doc = Math.min(Math.max(reach(BLOCK_BYTES), doc + BLOCK_DOCUMENTS), reach(MOST_BLOCK_BYTES));
  }
  return firstDocs;
}

/** Where the bytes of `json` first spell the id, or 0. */
function placeOfId({ starts, letters, codePoints }: LetteredWords, doc: number, json: Uint8Array): number {
  const length = starts[doc + 1] - starts[doc];
  for (let at = 1; at < ID_REACH && at + length <= json.length; at++) {
    let same = 0;
    while (same < length && json[at + same] === codePoints[letters[starts[doc] + same]]) same++;
    if (same === length) return at;
  }
  return 0;
}

function withoutIds(stored: StoredDocuments, { starts, cuts, ids }: Layout, from: number, to: number): Uint8Array {
  const block = new Uint8Array(starts[to] - starts[from]);
  let at = 0;
  for (let doc = from; doc < to; doc++) {
    const json = bytesOf(stored, doc);
    const rest = json.subarray(cuts[doc] > 0 ? cuts[doc] + ids.starts[doc + 1] - ids.starts[doc] : 0);
    block.set(json.subarray(0, cuts[doc]), at);
    block.set(rest, at + cuts[doc]);
    at += cuts[doc] + rest.length;
  }
  return block.subarray(0, at);
}

function restoreIds(
  block: Int32Array,
  { starts, cuts, ids }: Layout,
  from: number,
  to: number,
  bytes: Uint8Array,
): void {
  // The block goes to the end of its room, and moves forwards as the ids come in.
  let next = starts[to] - block.length;
  let at = starts[from];
  checkSound(next >= at, "a block is too long");
  bytes.set(block, next);
  for (let doc = from; doc < to; doc++) {
    if (cuts[doc] === 0) continue;
    const length = starts[doc] + cuts[doc] - at;
    checkSound(
      length >= 0 && at + length + ids.starts[doc + 1] - ids.starts[doc] <= starts[doc + 1],
      "an id does not fit its document",
    );
    bytes.copyWithin(at, next, next + length);
    at += length;
    next += length;
    for (let letter = ids.starts[doc]; letter < ids.starts[doc + 1]; letter++)
      bytes[at++] = ids.codePoints[ids.letters[letter]];
  }
  checkSound(at === next, "a block has the wrong length");
}
