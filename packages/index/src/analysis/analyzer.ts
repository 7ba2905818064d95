import { checkFlag, checkString, checkType, sortDistinct } from "@termata/automaton/support";
import { lowerCase, lowerCaseAndFold } from "./normalize.js";
import { Tokenizer } from "./tokenizer.js";

/** A term, and where it stood. */
export interface Token {
  readonly term: string;
  /** It came from `text.slice(start, end)`. */
  readonly start: number;
  readonly end: number;
  /** Its place among the words, from 0. A stop word leaves a gap. */
  readonly position: number;
}

/** Turns text into terms, in the same way for documents and for queries. */
export interface Analyzer {
  /** The tokens of `text`, with positions that never go down. */
  analyze(text: string): Token[];
  /** What becomes of the characters of a word, short of stemming. The text in patterns gets the same. */
  normalize?(text: string): string;
  /** Where `analyze` stems: the same analyzer without that. Patterns and fuzzy queries search its terms. */
  readonly unstemmed?: Analyzer;
}

/** Options of `createAnalyzer`. */
export interface AnalyzerOptions {
  /** Make `café` and `cafe` one term, in Latin, Greek, Cyrillic, Hebrew and Arabic script. */
  readonly foldAccents?: boolean;
  /** Words to leave out, in any case. */
  readonly stopWords?: Iterable<string>;
  /** Reduces a lower-cased word to its stem. */
  readonly stem?: (word: string) => string;
}

/** An analyzer that starts from the tokens of `standardAnalyzer`. */
export function createAnalyzer({ foldAccents, stopWords = [], stem }: AnalyzerOptions = {}): Analyzer {
  checkType(stem === undefined || typeof stem === "function", "stem", "a function", stem);
  const normalize = checkFlag(foldAccents, "foldAccents") ? lowerCaseAndFold : lowerCase;
  const stopped = new Set(sortDistinct(stopWords, "stopWords").map(normalize));
  const unstemmed = wordAnalyzer(normalize, stopped);
  if (!stem) return unstemmed;

  const stemmed = ({ term, start, end, position }: Token): Token => {
    const root = stem(term);
    checkString(root, "The result of stem");
    return { term: root || term, start, end, position };
  };
  return Object.freeze({ analyze: (text: string) => unstemmed.analyze(text).map(stemmed), normalize, unstemmed });
}

function wordAnalyzer(normalize: (word: string) => string, stopped?: ReadonlySet<string>): Analyzer {
  const analyze = (text: string): Token[] => {
    checkString(text, "text");
    const tokens: Token[] = [];
    const tokenizer = new Tokenizer(text);
    for (let position = 0; tokenizer.next(); position++) {
      const { start, end } = tokenizer;
      const term = tokenizer.head === 0 ? normalize(text.slice(start, end)) : text.slice(start, end).toLowerCase();
      if (term !== "" && !stopped?.has(term)) tokens.push({ term, start, end, position });
    }
    return tokens;
  };
  return Object.freeze({ analyze, normalize });
}

/** The tokens of Lucene's `StandardAnalyzer`: Unicode word breaks, lower case and no stop words. Terms are in NFC. */
export const standardAnalyzer: Analyzer = /* @__PURE__ */ wordAnalyzer(lowerCase);

/** The whole text as one term, unchanged. */
export const keywordAnalyzer: Analyzer = /* @__PURE__ */ Object.freeze({
  analyze(text: string): Token[] {
    checkString(text, "text");
    return [{ term: text, start: 0, end: text.length, position: 0 }];
  },
});
