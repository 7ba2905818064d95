// Words are saved as three sequences: their code points, how much each shares with the one before, and what it adds.
import { IntList } from "@termata/automaton/support";
import {
  type ContainerReader,
  checkCodePoints,
  checkSound,
  type LetteredWords,
  packedInts,
} from "@termata/terms/internal";
import { encodeSequence, readInts } from "./sequences.js";

/** Follows the letters that a word adds, each of which is saved as itself plus one. */
const WORD_END = 0;

/** The arrays that hold some words. Linear. */
export function encodeWords({ starts, letters, codePoints }: LetteredWords): Uint8Array[] {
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
  const starts = startsOf(shares, added);
  const letters = packedInts(starts[shares.length], codePoints.length - 1);
  for (let word = 0, at = 0, before = 0, next = 0; word < shares.length; word++, next++) {
    for (let from = before, end = before + shares[word]; from < end; from++) letters[at++] = letters[from];
    before = starts[word];
    while (added[next] !== WORD_END) letters[at++] = added[next++] - 1;
  }
  return { starts, letters, codePoints };
}

/** Checks every word, before anything is allocated for their letters. */
function startsOf(shares: Int32Array, added: Int32Array): Int32Array {
  const starts = new Int32Array(shares.length + 1);
  let word = 0;
  let isSound = true;
  for (let at = 0, first = 0, lastLength = 0; at < added.length && isSound; at++) {
    if (added[at] !== WORD_END) continue;
    isSound = word < shares.length && shares[word] <= lastLength;
    lastLength = shares[word] + at - first;
    starts[word + 1] = starts[word] + lastLength;
    isSound &&= starts[++word] >= 0;
    first = at + 1;
  }
  checkSound(isSound && word === shares.length, "an id has an impossible length");
  return starts;
}
