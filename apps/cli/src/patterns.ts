import { FuzzyQuery, PatternSyntaxError, RegexpQuery, WildcardQuery } from "@termata/search";
import { TypedTextError } from "./errors.js";
import type { Limits } from "./input/input-options.js";

/** The field of a pattern that has none. */
export const NO_FIELD = "";

/** Reads `/regexp/`, `word~1` or `wo*d`. Unlike in a query, spaces and colons are plain characters. */
export function parsePattern(typed: string, limits: Limits = {}): FuzzyQuery | RegexpQuery | WildcardQuery {
  const text = typed.normalize();
  const [, word, reach] = /^((?:[^\\*?]|\\.)+)~(\d+|0?\.\d+|)$/s.exec(text) ?? [];
  if (!text.startsWith("/") && word !== undefined) {
    const options = reach.includes(".") ? { minimumSimilarity: Number(reach) } : { maxEdits: Number(reach || 2) };
    return new FuzzyQuery(NO_FIELD, word.replace(/\\(.)/gs, "$1"), options);
  }
  if (!text.startsWith("/")) return new WildcardQuery(NO_FIELD, text, limits);
  if (text.length < 2 || !text.endsWith("/"))
    throw new TypedTextError("Expected a '/' to close the regexp", text, text.length);
  try {
    return new RegexpQuery(NO_FIELD, text.slice(1, -1), limits);
  } catch (error) {
    throw error instanceof PatternSyntaxError ? new TypedTextError(error.reason, text, error.position + 1) : error;
  }
}

/** A hint for a query that found nothing and holds a regexp with an anchor. */
export function anchorHint(query: string): string | undefined {
  const regExps = Array.from(query.matchAll(/\\.|"(?:[^"\\]|\\.)*"|\/((?:[^/\\]|\\.)*)\//gs), ([, body]) => body ?? "");
  if (!regExps.some((body) => /^\^|(?<!\\)\$$/.test(body))) return undefined;
  return "hint: a regexp always matches a whole term, so ^ and $ are plain characters here. Leave them out.";
}
