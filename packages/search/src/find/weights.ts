import type { LooseMatch } from "@termata/terms/internal";

export const W = {
  respelt: 0.95,
  variant: 0.9,
  joined: 0.9,
  part: 0.85,
  completion: 0.75,
  longCompletion: 0.4,
  inside: 0.6,
  typo: 0.8,
  hint: 0.4,
  otherFields: 0.5,
  floor: 0,
  pair: 0.5,
  near: 0.3,
  window: 4,
  streak: 1,
  whole: 0.5,
  coverage: 0.3,
  dfPower: 4,
  pairSat: 0,
  hintFrom: "start",
  hintEdits: 1,
  hintComplete: 0,
  covW: 1,
  pairLen: 0,
};

/** What a term is worth for a word that it has in this way, where the word itself is worth 1. */
export function weightOf({ edits, length, rest, isInside, isPart }: LooseMatch): number {
  const completion = rest === 0 ? 1 : W.longCompletion + ((W.completion - W.longCompletion) * length) / (length + rest);
  return W.respelt * completion * W.typo ** edits * (isInside ? W.inside : isPart ? W.part : 1);
}
