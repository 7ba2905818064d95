import { type CharRange, type CharSet, negateCharSet } from "@termata/automaton/internal";
import { escapeRegExp } from "../lucene/escape.js";

const isSurrogate = (codePoint: number): boolean => codePoint >= 0xd800 && codePoint <= 0xdfff;
const startsLow = ([min]: CharRange): boolean => isSurrogate(min) && min >= 0xdc00;

/** One character of a non-empty `set`, in text that means the same in Lucene 8, 9 and 10. */
export function setText(set: CharSet): string {
  const others = negateCharSet(set);
  if (others.length === 0) return ".";
  if (set.length === 1 && set[0][0] === set[0][1]) return charText(set[0][0]);
  return others.length < set.length ? `[^${rangesText(others)}]` : `[${rangesText(set)}]`;
}

function rangesText(set: CharSet): string {
  // Low surrogates go first, where no high one before them can make a pair.
  return [...set.filter(startsLow), ...set.filter((range) => !startsLow(range))].map(rangeText).join("");
}

/** Newer Lucene starts no range at an escaped character, so those at the start are written one by one. */
function rangeText([min, max]: CharRange): string {
  if (min === max) return charText(min);
  const first = String.fromCodePoint(min);
  const canStart = isSurrogate(min) || charText(min) === first;
  return canStart && max > min + 1 ? `${first}-${charText(max)}` : charText(min) + rangeText([min + 1, max]);
}

function charText(codePoint: number): string {
  return escapeRegExp(String.fromCodePoint(codePoint));
}
