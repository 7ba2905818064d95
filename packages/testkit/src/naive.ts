// Slow, plainly right versions of what the libraries do quickly.

/** Orders strings by code point. */
export function byCodePoint(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => Array.from(text, (char) => char.codePointAt(0) as number));
  const at = left.findIndex((codePoint, i) => codePoint !== right[i]);
  return at < 0 || at >= right.length ? left.length - right.length : left[at] - right[at];
}

/** The edits between two strings by code point, where a swap of neighbours is one edit if `transpositions`. */
export function editDistance(a: string, b: string, transpositions = true): number {
  const [x, y] = [[...a], [...b]];
  const table = Array.from({ length: x.length + 1 }, (_, i) => Array.from({ length: y.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= x.length; i++) {
    for (let j = 1; j <= y.length; j++) {
      const isSwap = transpositions && i > 1 && j > 1 && x[i - 1] === y[j - 2] && x[i - 2] === y[j - 1];
      const substitution = table[i - 1][j - 1] + (x[i - 1] === y[j - 1] ? 0 : 1);
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        substitution,
        isSwap ? table[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return table[x.length][y.length];
}

/** The edits from `word` to `term` after a prefix that both must share, or `Infinity` where they do not. */
export function editsAfterPrefix(word: string, term: string, prefixLength: number, transpositions: boolean): number {
  const prefix = [...word].slice(0, prefixLength);
  const chars = [...term];
  if (prefix.some((char, i) => char !== chars[i])) return Infinity;
  return editDistance([...word].slice(prefix.length).join(""), chars.slice(prefix.length).join(""), transpositions);
}

/** Every string of `letters` up to `maxLength`: shortest first, then in the order of `letters`. */
export function allStrings(letters: readonly string[], maxLength: number): string[] {
  const strings = [""];
  for (let i = 0; [...strings[i]].length < maxLength; i++)
    strings.push(...letters.map((letter) => strings[i] + letter));
  return strings;
}

/** A JavaScript regexp for a pattern of the workloads, whose syntax the two languages share. */
export function toNativeRegExp(kind: string, pattern: string): RegExp {
  const source = kind === "wildcard" ? pattern.replaceAll("?", ".").replaceAll("*", ".*") : pattern;
  // Leaving out `.*` at the ends, as anyone would, spares the native engine its backtracking.
  return new RegExp(`^${source}$`.replace(/^\^\.\*/, "").replace(/\.\*\$$/, ""), "su");
}
