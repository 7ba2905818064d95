import { termToNumber } from "./number-terms.js";
import type { Inversion } from "./schema.js";

/** `term` as the dictionary has it. What is no value of a number, date or boolean field gives a term that none has. */
export function indexedTerm({ type, analyzer }: Inversion, term: string): string {
  return type === "text" || type === "keyword" ? term : (analyzer.analyze(term)[0]?.term ?? "");
}

/** A term of the dictionary as people write it. */
export function readableTerm({ type }: Inversion, term: string): string {
  if (type === "date") return new Date(termToNumber(term)).toISOString();
  return type === "number" ? String(termToNumber(term)) : term;
}
