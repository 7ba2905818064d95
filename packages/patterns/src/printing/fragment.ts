import type { CharSet } from "@termata/automaton/internal";
import { setText } from "./set-text.js";

/** `atom` from `min` to `max` times. */
interface Run {
  readonly atom: string;
  readonly min: number;
  readonly max: number;
  /** Where `atom` is a group of alternatives: the same without its parentheses. */
  readonly alternatives?: string;
}

/**
 * Regexp text under construction. Its first and last runs stay open, so that joining `a` to `a*` can give `a+`,
 * and what lies between them is written out. No runs is the empty string.
 */
export interface Fragment {
  readonly runs: readonly Run[];
  /** Levels of parentheses. */
  readonly depth: number;
}

/** Matches the empty string. */
export const NOTHING: Fragment = { runs: [], depth: 0 };

/** One character of a non-empty `set`. */
export function oneOf(set: CharSet): Fragment {
  return { runs: [{ atom: setText(set), min: 1, max: 1 }], depth: 0 };
}

/** `a`, then `b`. O(1). */
export function followedBy(a: Fragment, b: Fragment): Fragment {
  let runs = [...a.runs, ...b.runs];
  const left = a.runs.at(-1);
  const right = b.runs.at(0);
  if (left && left.atom === right?.atom) {
    runs.splice(a.runs.length - 1, 2, { ...left, min: left.min + right.min, max: left.max + right.max });
  }
  if (runs.length > 3) {
    runs = [runs[0], { atom: runsText(runs.slice(1, -1)), min: 1, max: 1 }, runs[runs.length - 1]];
  }
  return { runs, depth: Math.max(a.depth, b.depth) };
}

/** `a` or `b`. O(1). */
export function either(a: Fragment, b: Fragment): Fragment {
  if (a.runs.length === 0) return quantified(b, 1);
  if (b.runs.length === 0) return quantified(a, 1);
  const alternatives = `${fragmentText(a)}|${fragmentText(b)}`;
  const depthInside = (part: Fragment): number => part.depth - (alternativesOf(part) ? 1 : 0);
  const depth = 1 + Math.max(depthInside(a), depthInside(b));
  return { runs: [{ atom: `(${alternatives})`, min: 1, max: 1, alternatives }], depth };
}

/** `fragment` from zero to `max` times, where `max` is 1 or `Infinity`. O(1). */
export function quantified(fragment: Fragment, max: number): Fragment {
  const { runs, depth } = fragment;
  if (runs.length === 0) return fragment;
  if (runs.length === 1 && runs[0].min <= 1) return { runs: [{ ...runs[0], min: 0, max: runs[0].max * max }], depth };
  return { runs: [{ atom: `(${runsText(runs)})`, min: 0, max }], depth: depth + 1 };
}

/** The text of `fragment` as a whole pattern. */
export function fragmentText(fragment: Fragment): string {
  return alternativesOf(fragment) ?? (runsText(fragment.runs) || "()");
}

function alternativesOf({ runs }: Fragment): string | undefined {
  return runs.length === 1 && runs[0].min === 1 && runs[0].max === 1 ? runs[0].alternatives : undefined;
}

function runsText(runs: readonly Run[]): string {
  // Unlike join, + shares its operands instead of copying them.
  return runs.reduce((text, run) => text + runText(run), "");
}

function runText({ atom, min, max }: Run): string {
  if (max === 1) return min === 1 ? atom : `${atom}?`;
  if (min === max) return atom.length * min <= 4 ? atom.repeat(min) : `${atom}{${min}}`;
  if (max === Infinity) return atom + (["*", "+"][min] ?? `{${min},}`);
  return `${atom}{${min},${max}}`;
}
