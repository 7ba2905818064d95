import { type FieldToken, type Inversion, textOf, tokensOf, valueAt } from "@termata/index/internal";
import type { Evidence, Subject } from "../scoring/scorer.js";

/** A match in a field: `text.slice(start, end)`. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  /** Where the field holds an array, which of its values `text` is. */
  readonly index?: number;
}

/** The tokens that a part of some evidence matched. */
export type Marks = NonNullable<Evidence["marks"]> & {
  /** Whether those with nothing between them make one highlight, as the characters of `上海` do. */
  readonly joinsNeighbours?: boolean;
};

/** Marking this many tokens takes about a millisecond. */
const TOKENS_AN_INTERRUPT = 4096;

/** The matches in each field that has any, in order and without overlap. */
export type Highlights = Record<string, Highlight[]>;

/** A document to explain. Offsets are not indexed: a field is analyzed again, once, if a clause matches in it. */
export function subjectOf(doc: number, document: unknown, interrupt: (() => void) | undefined): Subject {
  const bySlot: { value: unknown; tokens: FieldToken[] }[] = [];
  const read = (inversion: Inversion): (typeof bySlot)[number] => {
    interrupt?.();
    if (!bySlot[inversion.slot]) {
      const value = valueAt(document, inversion.field);
      bySlot[inversion.slot] = { value, tokens: tokensOf(inversion, value, interrupt) };
    }
    return bySlot[inversion.slot];
  };
  return {
    doc,
    tokens: (inversion) => read(inversion).tokens,
    textOf(inversion, { start, end, index }) {
      const { value } = read(inversion);
      return textOf(index === undefined ? value : (value as unknown[])[index]).slice(start, end);
    },
  };
}

/** The tokens that each part of `evidence` matched. */
export function marksOf(evidence: Evidence | undefined): Marks[] {
  const marks: Marks[] = [];
  const pending = evidence ? [evidence] : [];
  for (const part of pending) {
    if (part.marks) marks.push(part.marks);
    for (const inner of part.parts) pending.push(inner);
  }
  return marks;
}

/** Where the clauses that made a document match did so. It calls `interrupt` now and then. */
export function highlightsOf(evidence: Evidence | undefined, interrupt?: () => void): Highlights {
  const byField = new Map<string, { readonly tokens: Set<Highlight>; readonly joinsNeighbours?: boolean }>();
  let count = 0;
  for (const { inversion, tokens, joinsNeighbours } of marksOf(evidence)) {
    if (tokens.length === 0) continue;
    const marked = byField.get(inversion.field) ?? { tokens: new Set(), joinsNeighbours };
    byField.set(inversion.field, marked);
    for (const token of tokens) {
      if (++count % TOKENS_AN_INTERRUPT === 0) interrupt?.();
      marked.tokens.add(token);
    }
  }
  return Object.fromEntries(
    Array.from(byField, ([field, { tokens, joinsNeighbours }]) => [
      field,
      mergeOverlaps([...tokens], { joinsNeighbours, interrupt }),
    ]),
  );
}

/** `ranges` in order, with those that overlap made one. */
export function mergeOverlaps(
  ranges: readonly Highlight[],
  { joinsNeighbours, interrupt }: { readonly joinsNeighbours?: boolean; readonly interrupt?: () => void } = {},
): Highlight[] {
  let comparisons = 0;
  const sorted = ranges.toSorted((a, b) => {
    if (++comparisons % TOKENS_AN_INTERRUPT === 0) interrupt?.();
    return (a.index ?? 0) - (b.index ?? 0) || a.start - b.start;
  });
  const merged: Highlight[] = [];
  for (const { start, end, index } of sorted) {
    const last = merged.at(-1);
    const joins = last && (start < last.end || start === last.start || (joinsNeighbours && start === last.end));
    if (joins && last.index === index) merged[merged.length - 1] = { ...last, end: Math.max(last.end, end) };
    else merged.push(index === undefined ? { start, end } : { start, end, index });
  }
  return merged;
}
