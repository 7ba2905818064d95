import { lowerBound, toCodePoints } from "@termata/automaton/support";
import { type Analyzer, type Field, keywordAnalyzer, standardAnalyzer, type Token } from "@termata/index";

/** Some of the typed text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A word that somebody typed. */
export interface TypedWord extends Span {
  /** Lower-cased. */
  readonly term: string;
}

/** Some of the typed text, as one field reads it. */
export interface Piece extends Span {
  /** The first and the last of the words that it stands for. */
  readonly first: number;
  readonly last: number;
  readonly written: string;
  /** What the field's analyzer makes of it; missing for a stop word. */
  readonly analyzed?: string;
}

/** A keyword such as `AB-12 x` stands for each word that it covers, up to this many. */
const MAX_WORDS_IN_A_PIECE = 16;

/**
 * What was typed into a search box, cut into words as finely as any of the fields cuts it. Linear for each analyzer.
 */
export class TypedText {
  readonly text: string;
  readonly words: readonly TypedWord[];
  readonly #ends: readonly number[];
  readonly #tokens = new Map<Analyzer, Token[]>();
  readonly #pieces = new Map<Analyzer, Piece[]>();

  constructor(text: string, fields: readonly Field[]) {
    this.text = text;
    const analyzers = new Set(fields.filter(hasWords).map(({ analyzer }) => analyzer.unstemmed ?? analyzer));
    const tokens = standardAnalyzer.analyze(text);
    this.#tokens.set(standardAnalyzer, tokens);
    analyzers.delete(standardAnalyzer);
    let words = typedWords(text, tokens);
    for (const analyzer of analyzers) words = cutWords(text, words, this.#tokensBy(analyzer));
    this.words = words;
    this.#ends = words.map(({ end }) => end);
  }

  /** Whether `piece` ends the text, and may still be growing. */
  isGrowing({ last }: Pick<Piece, "last">): boolean {
    return last === this.words.length - 1 && isUnfinished(this.text);
  }

  /** What `field` reads, in order: tokens if it has words, and otherwise whatever may be one of its values. */
  piecesFor(field: Field): readonly Piece[] {
    return hasWords(field) ? this.piecesBy(field.analyzer) : this.#valuesFor(field);
  }

  /** The tokens that `analyzer` finds. */
  piecesBy(analyzer: Analyzer): readonly Piece[] {
    let pieces = this.#pieces.get(analyzer);
    if (!pieces) {
      pieces = this.words.length === 0 ? [] : this.#analyze(analyzer);
      this.#pieces.set(analyzer, pieces);
    }
    return pieces;
  }

  #analyze(analyzer: Analyzer): Piece[] {
    const tokens = this.#tokensBy(analyzer.unstemmed ?? analyzer);
    const stems = new Map(analyzer.unstemmed && this.#tokensBy(analyzer).map(({ start, term }) => [start, term]));
    const pieces = tokens.flatMap(({ start, end, term }, i) => {
      // Where tokens overlap, as n-grams do, each answers for the words before the next, so that all of them count.
      const next = tokens[i + 1]?.start ?? end;
      return this.#toPiece({ start, end }, next > start ? Math.min(next, end) : end, term, stems.get(start) ?? term);
    });
    // `the` may be a stop word, but it is also how `theory` begins.
    const last = this.words[this.words.length - 1];
    if (pieces.some(({ end }) => end > last.start)) return pieces;
    const written = this.text.slice(last.start, last.end);
    return [...pieces, ...this.#toPiece(last, last.end, analyzer.normalize?.(written) ?? written, undefined)];
  }

  /** Each stretch between spaces, and the whole text. */
  #valuesFor({ analyzer }: Field): readonly Piece[] {
    let pieces = this.#pieces.get(analyzer);
    if (!pieces) {
      const whole = this.text.trim();
      const stretches = Array.from(this.text.matchAll(/\S+/g), ({ 0: text, index }) => ({ text, start: index }));
      if (stretches.length > 1) stretches.push({ text: whole, start: stretches[0].start });
      pieces = stretches.flatMap(({ text, start }) => {
        const [value] = analyzer.analyze(text);
        const end = start + text.length;
        return value ? this.#toPiece({ start, end }, end, text, value.term) : [];
      });
      this.#pieces.set(analyzer, pieces);
    }
    return pieces;
  }

  #toPiece({ start, end }: Span, reach: number, written: string, analyzed: string | undefined): Piece[] {
    const first = lowerBound(this.#ends, start + 1);
    const next = lowerBound(this.#ends, reach);
    const last = next < this.words.length && this.words[next].start < reach ? next : next - 1;
    return last < first || last - first >= MAX_WORDS_IN_A_PIECE ? [] : [{ start, end, first, last, written, analyzed }];
  }

  #tokensBy(analyzer: Analyzer): Token[] {
    let tokens = this.#tokens.get(analyzer);
    if (!tokens) {
      tokens = outermost(analyzer.analyze(this.text));
      this.#tokens.set(analyzer, tokens);
    }
    return tokens;
  }
}

/** Whether the field's values are split into words. */
export function hasWords({ type, analyzer }: Field): boolean {
  return type === "text" && analyzer !== keywordAnalyzer;
}

/**
 * The standard words of `text`. Text that has none, such as `++`, is one word, which a keyword field may still have.
 */
export function typedWords(text: string, words: Token[] = standardAnalyzer.analyze(text)): TypedWord[] {
  const term = text.trim();
  return words.length > 0 || term === "" ? words : [{ term, start: text.indexOf(term), end: text.trimEnd().length }];
}

/** Whether the last word may still be growing. */
export function isUnfinished(text: string): boolean {
  return /\S$/.test(text.slice(-1));
}

/**
 * The typos to forgive: none up to 2 characters, one up to 5, and then two. A number has none: it is another number.
 */
export function typosAllowed(term: string): number {
  const { length } = toCodePoints(term);
  if (length <= 2 || /^[\d.,]+$/.test(term)) return 0;
  return length <= 5 ? 1 : 2;
}

/** The tokens in order, without repeats and without those inside another: who types a whole word means the whole. */
export function outermost(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (const token of tokens.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    const last = kept.at(-1);
    const isAlternative = last?.start === token.start && last.end === token.end && last.term !== token.term;
    if (!last || token.end > last.end || isAlternative) kept.push({ ...token });
  }
  return kept;
}

/** `words`, each cut wherever one of `tokens` begins in it after another. */
function cutWords(text: string, words: readonly TypedWord[], tokens: readonly Token[]): TypedWord[] {
  const ends = tokens.map(({ end }) => end);
  return words.flatMap((word) => {
    const parts: Span[] = [];
    for (let i = lowerBound(ends, word.start + 1); i < tokens.length && tokens[i].start < word.end; i++) {
      const start = Math.max(tokens[i].start, word.start);
      if (start !== parts.at(-1)?.start) parts.push({ start, end: tokens[i].end });
    }
    if (parts.length <= 1) return word;
    return parts.map((part, i) => {
      const end = Math.min(part.end, parts[i + 1]?.start ?? word.end);
      return { start: part.start, end, term: text.slice(part.start, end).toLowerCase() };
    });
  });
}
