import { checkString } from "@termata/automaton/support";

/** A regexp in Lucene's syntax that matches `text` alone. It is safe inside `[]` and between a query's slashes. */
export function escapeRegExp(text: string): string {
  checkString(text, "text");
  // With the u flag the last range holds only lone surrogates. A backslash keeps two of them from becoming a pair.
  return text.replace(/[\\|&~?*+{}.[\]()"#@<>^$/\-\ud800-\udfff]/gu, "\\$&");
}

/** A wildcard pattern that matches `text` alone. */
export function escapeWildcard(text: string): string {
  checkString(text, "text");
  return text.replace(/[\\*?]/g, "\\$&");
}
