import { checkFlag, checkOptions } from "@termata/automaton/support";

/** Whether `options` ask to ignore case. A number in their place is let pass, as `patterns.map(parse)` gives one. */
export function ignoresCase(options: { readonly caseInsensitive?: boolean }): boolean {
  return typeof options !== "number" && checkFlag(checkOptions(options).caseInsensitive, "caseInsensitive");
}
