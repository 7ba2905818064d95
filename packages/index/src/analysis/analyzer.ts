import {
  checkFlag,
  checkOptions,
  checkSpelling,
  checkString,
  checkType,
  sortDistinct,
} from "@termata/automaton/support";
import { lowerCase, lowerCaseAndFold } from "./normalize.js";
import { Tokenizer } from "./tokenizer.js";
import { partsOfWord } from "./word-parts.js";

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
  /** Also index the parts of `camelCase`, `snake_case`, `dotted.names`, `l'eau` and `abc123`, and tell `C++` from `C`. */
  readonly splitWords?: boolean;
}

/** The options that can be saved, from which `createAnalyzer` makes the same analyzer again. */
export interface Recipe {
  readonly foldAccents: boolean;
  readonly stopWords: readonly string[];
  readonly splitWords: boolean;
}

const recipes = /* @__PURE__ */ new WeakMap<Analyzer, Recipe>();

/** What `analyzer` was made of, if `createAnalyzer` made it and it does not stem. */
export function recipeOf(analyzer: Analyzer): Recipe | undefined {
  return recipes.get(analyzer);
}

/** An analyzer that starts from the tokens of `standardAnalyzer`. Unless it stems, it is saved with an index. */
export function createAnalyzer(options: AnalyzerOptions = {}): Analyzer {
  checkSpelling(checkOptions(options), ["foldAccents", "stopWords", "stem", "splitWords"]);
  const { stopWords = [], stem } = options;
  checkType(stem === undefined || typeof stem === "function", "stem", "a function", stem);
  const recipe: Recipe = {
    foldAccents: checkFlag(options.foldAccents, "foldAccents"),
    stopWords: sortDistinct(stopWords, "stopWords"),
    splitWords: checkFlag(options.splitWords, "splitWords"),
  };
  const normalize = recipe.foldAccents ? lowerCaseAndFold : lowerCase;
  const stopped = new Set(recipe.stopWords.map(normalize));
  const unstemmed = (recipe.splitWords ? splittingAnalyzer : wordAnalyzer)(normalize, stopped);
  recipes.set(unstemmed, recipe);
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

/**
 * Each smallest part of a word takes a position, so that `"read file"` finds `readFile`. What has parts stands at the
 * first of their positions and again at the last, so that it is next to both its neighbours: `"javascript engine"`
 * finds `JavaScript engine`.
 */
function splittingAnalyzer(normalize: (word: string) => string, stopped: ReadonlySet<string>): Analyzer {
  const analyze = (text: string): Token[] => {
    checkString(text, "text");
    const tokens: Token[] = [];
    const tokenizer = new Tokenizer(text);
    for (let position = 0; tokenizer.next(); position++) {
      const parts = partsOfWord(text, tokenizer.start, tokenizer.end);
      // The parts of a stop word such as `don't` are no more worth having than it is.
      if (parts[0].last > 0 && stopped.has(normalize(text.slice(parts[0].start, parts[0].end)))) continue;
      for (const { start, end, first, last } of parts) {
        const term = normalize(text.slice(start, end));
        if (term === "" || stopped.has(term)) continue;
        tokens.push({ term, start, end, position: position + first });
        if (last > first) tokens.push({ term, start, end, position: position + last });
      }
      position += parts[0].last;
    }
    return tokens.sort((a, b) => a.position - b.position);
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
