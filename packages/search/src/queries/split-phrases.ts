import type { Analyzer } from "@termata/index";
import { recipeOf } from "@termata/index/internal";

/** Whether `analyzer` is one of `createAnalyzer`, with `splitWords`. */
export function splitsWords(analyzer: Analyzer): boolean {
  return recipeOf(analyzer.unstemmed ?? analyzer)?.splitWords === true;
}
