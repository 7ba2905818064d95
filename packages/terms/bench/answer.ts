import * as currentPatterns from "@termata/patterns";
import type { TermDictionary } from "@termata/terms";
import type { Pattern } from "@termata/testkit";

/** Pattern text in, every matching term out, with nothing kept between calls. */
export function matchingTerms(
  dictionary: TermDictionary,
  request: Pattern,
  { parseRegExp, parseWildcard } = currentPatterns,
): string[] {
  const { kind, pattern } = request;
  if (kind === "fuzzy") return dictionary.fuzzy(pattern, request).map(({ term }) => term);
  return dictionary.intersect(kind === "regexp" ? parseRegExp(pattern) : parseWildcard(pattern)).toArray();
}
