import { type FieldToken, type Inversion, textOf, tokensOf, valueAt } from "@termata/index/internal";
import type { Evidence, Subject } from "../scoring/scorer.js";

/** A match in a field: `text.slice(start, end)`. */
export interface Highlight {
  readonly start: number;
  readonly end: number;
  /** Where the field holds an array, which of its values `text` is. */
  readonly index?: number;
}

/** A token that joins the highlight before it if nothing lies between them, as the characters of `上海` do. */
export interface Fragment extends FieldToken {
  readonly isFragment: true;
}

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
export function marksOf(evidence: Evidence | undefined): NonNullable<Evidence["marks"]>[] {
  const marks: NonNullable<Evidence["marks"]>[] = [];
  const pending = evidence ? [evidence] : [];
  for (const part of pending) {
    if (part.marks) marks.push(part.marks);
    for (const inner of part.parts) pending.push(inner);
  }
  return marks;
}

/** Where the clauses that made a document match did so. */
export function highlightsOf(evidence: Evidence | undefined): Highlights {
  const byField = new Map<string, Set<Highlight>>();
  for (const { inversion, tokens } of marksOf(evidence)) {
    for (const token of tokens) byField.set(inversion.field, (byField.get(inversion.field) ?? new Set()).add(token));
  }
  return Object.fromEntries(Array.from(byField, ([field, tokens]) => [field, mergeOverlaps([...tokens])]));
}

/** `ranges` in order, with those that overlap made one. */
export function mergeOverlaps(ranges: readonly Highlight[]): Highlight[] {
  const merged: Highlight[] = [];
  for (const range of ranges.toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0) || a.start - b.start)) {
    const { start, end, index } = range;
    const last = merged.at(-1);
    const joins = last && (start < last.end || start === last.start || (start === last.end && "isFragment" in range));
    if (joins && last.index === index) merged[merged.length - 1] = { ...last, end: Math.max(last.end, end) };
    else merged.push(index === undefined ? { start, end } : { start, end, index });
  }
  return merged;
}
