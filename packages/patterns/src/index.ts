export { LimitError } from "@termata/automaton";
export { PatternSyntaxError } from "./errors.js";
export { fromJsRegExp } from "./javascript/from-js-regexp.js";
export type { PatternLimits } from "./limits.js";
export { escapeRegExp, escapeWildcard } from "./lucene/escape.js";
export { parseRegExp, type RegExpOperators, type RegExpOptions } from "./lucene/parse-regexp.js";
export { parseWildcard, type WildcardOptions } from "./lucene/parse-wildcard.js";
export { toRegExp } from "./printing/to-regexp.js";
