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

/** `analyze`, which calls `interrupt` now and then. */
type Analyze = (text: string, interrupt?: () => void) => Token[];

const ownAnalyzers = /* @__PURE__ */ new WeakMap<Analyzer, Analyze>();
const TOKENS_BETWEEN_INTERRUPTS = 1024;

/** If `analyzer` splits words and is one of ours, a way to run it that can be interrupted. */
export function interruptibleOf(analyzer: Analyzer): Analyze | undefined {
  return ownAnalyzers.get(analyzer);
}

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
  const split = (recipe.splitWords ? partsOf : wordsOf)(normalize, stopped);
  const unstemmed = ownAnalyzer(split, { normalize });
  recipes.set(unstemmed, recipe);
  return stem ? ownAnalyzer(stemsOf(split, stem), { normalize, unstemmed }) : unstemmed;
}

function ownAnalyzer(analyze: Analyze, rest: Omit<Analyzer, "analyze">): Analyzer {
  const analyzer = Object.freeze({
    analyze(text: string): Token[] {
      checkString(text, "text");
      return analyze(text);
    },
    ...rest,
  });
  ownAnalyzers.set(analyzer, analyze);
  return analyzer;
}

function stemsOf(split: Analyze, stem: (word: string) => string): Analyze {
  return (text, interrupt) =>
    split(text, interrupt).map(({ term, start, end, position }, index) => {
      if (index % TOKENS_BETWEEN_INTERRUPTS === 0) interrupt?.();
      const root = stem(term);
      checkString(root, "The result of stem");
      return { term: root || term, start, end, position };
    });
}

function wordsOf(normalize: (word: string) => string, stopped?: ReadonlySet<string>): Analyze {
  return (text, interrupt) => {
    const tokens: Token[] = [];
    const tokenizer = new Tokenizer(text);
    for (let position = 0; tokenizer.next(); position++) {
      if (position % TOKENS_BETWEEN_INTERRUPTS === 0) interrupt?.();
      const { start, end } = tokenizer;
      const term = tokenizer.head === 0 ? normalize(text.slice(start, end)) : text.slice(start, end).toLowerCase();
      if (term !== "" && !stopped?.has(term)) tokens.push({ term, start, end, position });
    }
    return tokens;
  };
}

/**
 * Each smallest part of a word takes a position, so that `"read file"` finds `readFile`. What has parts stands at the
 * first of their positions and again at the last, so that it is next to both its neighbours: `"javascript engine"`
 * finds `JavaScript engine`.
 */
function partsOf(normalize: (word: string) => string, stopped: ReadonlySet<string>): Analyze {
  return (text, interrupt) => {
    const tokens: Token[] = [];
    const tokenizer = new Tokenizer(text);
    for (let position = 0, words = 0; tokenizer.next(); position++, words++) {
      // A word may have a hundred parts.
      if (words % (TOKENS_BETWEEN_INTERRUPTS / 16) === 0) interrupt?.();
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
}

/** The tokens of Lucene's `StandardAnalyzer`: Unicode word breaks, lower case and no stop words. Terms are in NFC. */
export const standardAnalyzer: Analyzer = /* @__PURE__ */ ownAnalyzer(/* @__PURE__ */ wordsOf(lowerCase), {
  normalize: lowerCase,
});

/** The whole of `text` as one token with `term`, or as none if that is missing. */
export function asOneToken(text: string, term: string | undefined): Token[] {
  return term === undefined ? [] : [{ term, start: 0, end: text.length, position: 0 }];
}

/** The whole text as one term, unchanged. */
export const keywordAnalyzer: Analyzer = /* @__PURE__ */ Object.freeze({
  analyze(text: string): Token[] {
    checkString(text, "text");
    return asOneToken(text, text);
  },
});
