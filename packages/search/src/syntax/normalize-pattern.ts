import { escapeRegExp, escapeWildcard } from "@termata/patterns";

/** What an analyzer does to the characters of a word. */
type Normalize = (text: string) => string;

const ESCAPE = String.raw`\\(?:[pP]\{[^}]*\}|u\{[^}]*\}|u[\da-fA-F]{4}|[a-zA-Z])`;
const CHAR = String.raw`\\?[\s\S]\p{M}*`;
const ITEM = String.raw`(?:${ESCAPE}|\\?[\s\S])`;
/** An escape with a meaning, a class, a quotation, or a character with its marks. */
const REGEXP_PIECE = /* @__PURE__ */ new RegExp(
  String.raw`(${ESCAPE})|\[(\^?)((?:\\[\s\S]|[^\\])(?:\\[\s\S]|[^\]\\])*)\]|"([^"]*)"|${CHAR}`,
  "gu",
);
const CLASS_PIECE = /* @__PURE__ */ new RegExp(`(${ITEM})(?:-(${ITEM}))?`, "gu");

/** Ranges wider than this hold most of what they would fold to, and are left alone. */
const WIDEST_FOLDED_RANGE = 0x400;

/** A wildcard pattern with its plain text normalized. */
export function normalizeWildcard(pattern: string, normalize: Normalize): string {
  return pattern.replace(/(?:\\[\s\S]|[^*?])+/g, (text) =>
    escapeWildcard(normalize(text.replace(/\\([\s\S])/g, "$1"))),
  );
}

/** A regexp with its plain characters normalized, and its operators and escapes, such as `\D` and `\p{Lu}`, unharmed. */
export function normalizeRegExp(pattern: string, normalize: Normalize): string {
  if (!pattern.includes('"') && normalize(pattern) === pattern) return pattern;
  // One character can become several, or none, and a quantifier after it must cover the same.
  const asOneAtom = (text: string): string => ([...text].length === 1 ? escapeRegExp(text) : `(${escapeRegExp(text)})`);
  return pattern.replace(
    REGEXP_PIECE,
    (piece: string, special?: string, negation?: string, items?: string, quoted?: string) => {
      if (special) return piece;
      if (items) return `[${negation}${normalizeClass(items, normalize)}]`;
      const text = quoted ?? piece.replace(/^\\/, "");
      return normalize(text) === text ? piece : asOneAtom(normalize(text));
    },
  );
}

function normalizeClass(items: string, normalize: Normalize): string {
  return items.normalize().replace(CLASS_PIECE, (piece: string, first: string, last: string = first) => {
    const [min, max] = [first, last].map((item) =>
      /^\\[a-zA-Z]/.test(item) ? Number.NaN : (item.replace(/^\\(?=.)/s, "").codePointAt(0) as number),
    );
    if (!(min <= max && max - min <= WIDEST_FOLDED_RANGE)) return piece;
    if (/^[A-Z](-[A-Z])?$/.test(piece) && normalize(piece) === piece.toLowerCase()) return piece.toLowerCase();
    // The class keeps what it had, which can no longer match, and gains what that becomes.
    const gained = new Set<string>();
    for (let codePoint = min; codePoint <= max; codePoint++) {
      const [char, more] = normalize(String.fromCodePoint(codePoint));
      const code = char?.codePointAt(0) as number;
      if (char && !more && (code < min || code > max)) gained.add(escapeRegExp(char));
    }
    return gained.size === 0 ? piece : [...gained, first === "]" ? `\\${piece}` : piece].join("");
  });
}
