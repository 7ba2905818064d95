import { checkOptions, checkSpelling } from "@termata/automaton/support";

const LIMIT_NAMES = ["maxClauses", "maxDepth", "maxLength", "maxStates", "maxSteps", "maxTransitions", "workLimit"];

const SEARCH_OPTION_NAMES: readonly string[] = /* @__PURE__ */ [
  "fields",
  "limit",
  "offset",
  "documents",
  "highlight",
  "filter",
  "sort",
  "facets",
  "boostBy",
  "operator",
  "typos",
  "synonyms",
  "lenient",
  "rewrite",
  "timeoutMs",
].concat(LIMIT_NAMES);

/** Returns the options of any search, unless one of their keys looks like a slip. */
export function checkSearchOptions<Options extends object>(options: Options): Options {
  checkSpelling(checkOptions(options), SEARCH_OPTION_NAMES);
  return options;
}

/** Returns the options of an engine, unless a key looks like a slip for one that the index does not check. */
export function checkEngineOptions<Options extends object>(options: Options): Options {
  checkSpelling(checkOptions(options), [...LIMIT_NAMES, "synonyms"]);
  return options;
}
