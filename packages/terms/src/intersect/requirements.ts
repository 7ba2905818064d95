// What an automaton requires of a term, in the bits that a graph's nodes keep. `letterRanges` are a `LazyDfa`'s.
import { scratchInts } from "@termata/automaton/support";
import { ANY_ENDING, endingBit } from "../graph/graph.js";
import { type Outlook, settleBackwards } from "./outlook.js";

/** So many pairs of letters would set nearly every bit anyway. */
const MAX_ENDINGS = 64;

/** For each state, the bits of the letters that are read on every way from it to acceptance. */
export function neededLetters({ tables, incoming }: Outlook, letterRanges: Int32Array, bits: Int32Array): Int32Array {
  const { stateCount, offsets, edges, accept } = tables;
  const needs = scratchInts(stateCount);
  for (let state = 0; state < stateCount; state++) needs[state] = accept[state] ? 0 : -1;
  settleBackwards(needs, incoming, (state) => {
    let common = -1;
    for (let edge = offsets[state], at = (2 * edge) / 3; edge < offsets[state + 1]; edge += 3, at += 2) {
      const letterCount = letterRanges[at + 1] - letterRanges[at];
      if (letterCount > 0) common &= needs[edges[edge + 2]] | (letterCount === 1 ? bits[letterRanges[at]] : 0);
    }
    return common;
  });
  return needs;
}

/** The bits of the last two letters that an accepted term can have. */
export function possibleEndings({ tables, incoming }: Outlook, letterRanges: Int32Array): number {
  const { starts, items, sources } = incoming;
  let endings = 0;
  let count = 0;
  for (let last = 0; last < sources.length; last++) {
    if (!tables.accept[tables.edges[3 * last + 2]]) continue;
    for (let y = letterRanges[2 * last]; y < letterRanges[2 * last + 1]; y++) {
      for (let i = starts[sources[last]]; i < starts[sources[last] + 1]; i++) {
        count += 1 + letterRanges[2 * items[i] + 1] - letterRanges[2 * items[i]];
        if (count > 2 * MAX_ENDINGS) return ANY_ENDING;
        for (let x = letterRanges[2 * items[i]]; x < letterRanges[2 * items[i] + 1]; x++) endings |= endingBit(x, y);
      }
    }
  }
  return endings;
}

/** The last letters that an accepted term can have, and the last but one, each as the bit of its number modulo 32. */
export function possibleLastLetters({ tables, incoming }: Outlook, letterRanges: Int32Array): [number, number] {
  const { stateCount, accept, edges } = tables;
  const { sources } = incoming;
  const isLastStep = scratchInts(stateCount);
  for (let edge = 0; edge < sources.length; edge++) isLastStep[sources[edge]] |= accept[edges[3 * edge + 2]];
  const lettersInto = (isTarget: Int32Array): number => {
    let bits = 0;
    for (let edge = 0; edge < sources.length; edge++) {
      if (!isTarget[edges[3 * edge + 2]]) continue;
      for (let letter = letterRanges[2 * edge]; letter < letterRanges[2 * edge + 1] && bits !== -1; letter++)
        bits |= 1 << letter;
    }
    return bits;
  };
  return [lettersInto(accept), lettersInto(isLastStep)];
}
