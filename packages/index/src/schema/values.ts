import type { Token } from "../analysis/analyzer.js";
import type { Inversion } from "./schema.js";

/** A token of a field. */
export interface FieldToken extends Token {
  /** Which of the field's values it came from, where the field holds an array. */
  readonly index?: number;
}

/** Positions left empty between the values of an array, so that a phrase does not match across two of them. */
const VALUE_GAP = 10_000;

/**
 * What a document holds at `path`. Where the path goes through arrays, it is one flat array of all that they hold,
 * with `undefined` for each item that lacks the rest of the path. A key with dots in it wins over a nested one.
 */
export function valueAt(given: unknown, path: string): unknown {
  // What is indexed must be what is stored.
  const model = given as { toJSON?: unknown } | null | undefined;
  const document: unknown = typeof model?.toJSON === "function" ? model.toJSON() : given;
  if (Array.isArray(document)) return document.flatMap((item) => valueAt(item, path));
  if (typeof document !== "object" || document === null) return undefined;
  for (let end = path.length; end > 0; end = path.lastIndexOf(".", end - 1)) {
    const key = path.slice(0, end);
    if (!Object.hasOwn(document, key)) continue;
    const value = (document as Record<string, unknown>)[key];
    if (end < path.length) return valueAt(value, path.slice(end + 1));
    return Array.isArray(value) ? value.flat(Infinity) : value;
  }
  return undefined;
}

/** The tokens of what `valueAt` found. */
export function tokensOf({ analyzer }: Inversion, value: unknown): FieldToken[] {
  const analyze = (item: unknown): Token[] =>
    item === undefined || item === null ? [] : analyzer.analyze(String(item));
  if (!Array.isArray(value)) return analyze(value);
  const gap = Math.min(VALUE_GAP, Math.floor(2 ** 30 / value.length));
  const tokens: FieldToken[] = [];
  for (const [index, item] of value.entries()) {
    const first = tokens.length === 0 ? 0 : tokens[tokens.length - 1].position + 1 + gap;
    for (const { term, start, end, position } of analyze(item))
      tokens.push({ term, start, end, position: first + position, index });
  }
  return tokens;
}
