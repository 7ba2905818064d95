// Words are saved as three sequences: their code points, how much each shares with the one before, and what it adds.
import { IntList } from "@termata/automaton/support";
import {
  type ContainerReader,
  checkCodePoints,
  checkSound,
  type LetteredWords,
  type PackedInts,
  packedInts,
} from "@termata/terms/internal";
import { encodeSequence, readInts } from "./sequences.js";

/** Follows the letters that a word adds, each of which is saved as itself plus one. */
const WORD_END = 0;

/** The arrays that hold some words. Linear. */
export function encodeWords({ starts, letters, codePoints }: LetteredWords): Int32Array[] {
  const shares = new Int32Array(starts.length - 1);
  const added = new IntList();
  for (let word = 0; word < shares.length; word++) {
    const start = starts[word];
    const end = starts[word + 1];
    const before = starts[Math.max(word - 1, 0)];
    let shared = 0;
    while (before + shared < start && start + shared < end && letters[before + shared] === letters[start + shared])
      shared++;
    shares[word] = shared;
    for (let at = start + shared; at < end; at++) added.push(letters[at] + 1);
    added.push(WORD_END);
  }
  return [codePoints, shares, added.view()].flatMap(encodeSequence);
}

/** The next words in `reader`. */
export function readWords(reader: ContainerReader): LetteredWords {
  const codePoints = checkCodePoints(readInts(reader));
  const shares = readInts(reader);
  const added = readInts(reader, codePoints.length + 1);
  const starts = new Int32Array(shares.length + 1);
  checkSound(findStarts(shares, added, starts) === shares.length, "an id has an impossible length");
  const letters = packedInts(starts[shares.length], codePoints.length - 1);
  spellOut(shares, added, starts, letters);
  return { starts, letters, codePoints };
}

/** Fills `starts`, and counts the words, or gives -1 for an impossible one. Nothing has been allocated for letters yet. */
function findStarts(shares: Int32Array, added: Int32Array, starts: Int32Array): number {
  let word = 0;
  for (let at = 0, first = 0, lastLength = 0; at < added.length; at++) {
    if (added[at] !== WORD_END) continue;
    if (!(shares[word] <= lastLength)) return -1;
    lastLength = shares[word] + at - first;
    starts[word + 1] = starts[word] + lastLength;
    if (starts[++word] < 0) return -1;
    first = at + 1;
  }
  return word;
}

function spellOut(shares: Int32Array, added: Int32Array, starts: Int32Array, letters: PackedInts): void {
  for (let word = 0, at = 0, before = 0, next = 0; word < shares.length; word++, next++) {
    for (let from = before, end = before + shares[word]; from < end; from++) letters[at++] = letters[from];
    before = starts[word];
    while (added[next] !== WORD_END) letters[at++] = added[next++] - 1;
  }
}
