import type { TermDictionary } from "@termata/terms";
import { type ContainerReader, dictionaryOfOutline, finish, outlineOf, type PackedInts } from "@termata/terms/internal";
import { encodeSequence, readInts } from "../coding/sequences.js";
import { dictionaryOptionsOf, type PostingsOptions, withShortcuts } from "../segment/postings.js";
import { decodeDocuments, encodeDocuments } from "./compressed-documents.js";
import { decodePostings, encodePostings } from "./compressed-postings.js";
import { decodeTokens, encodeTokens } from "./compressed-tokens.js";
import type { SegmentForm } from "./segment-form.js";

/** Only what cannot be worked out again, in few bits. Reading it builds the very arrays of the plain form. */
export const compressedForm: SegmentForm = {
  write: (segment, slots) => [
    encodeDocuments(segment),
    ...segment.postings.map((postings, slot) => [
      ...encodeDictionary(postings.dictionary),
      ...(slots[slot].hasPositions ? encodeTokens : encodePostings)(postings),
    ]),
  ],
  readDocuments: decodeDocuments,
  readPostings(reader, segmentSize, options) {
    const dictionary = decodeDictionary(reader, options);
    return finish(
      withShortcuts((options.hasPositions ? decodeTokens : decodePostings)(reader, dictionary, segmentSize)),
    );
  },
};

function encodeDictionary(dictionary: TermDictionary): PackedInts[] {
  const { size, codePoints, heads, labels, links } = outlineOf(dictionary);
  return [Int32Array.of(size), ...[codePoints, heads, labels, links].flatMap(encodeSequence)];
}

function decodeDictionary(reader: ContainerReader, options: PostingsOptions): TermDictionary {
  const [size] = reader.ints(1);
  const [codePoints, heads, labels, links] = Array.from({ length: 4 }, () => readInts(reader));
  return dictionaryOfOutline({ size, codePoints, heads, labels, links }, dictionaryOptionsOf(size, options));
}
