import { checkFlag, checkOptions, checkSpelling } from "@termata/automaton/support";

/** Whether `options` ask to ignore case. A number in their place is let pass, as `patterns.map(parse)` gives one. */
export function ignoresCase(options: { readonly caseInsensitive?: boolean }): boolean {
  if (typeof options === "number") return false;
  checkSpelling(checkOptions(options), ["caseInsensitive"]);
  return checkFlag(options.caseInsensitive, "caseInsensitive");
}
