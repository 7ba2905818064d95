import type { CharRange } from "../support/char-sets.js";
import { MAX_CODE_POINT } from "../support/code-points.js";

/** A character for people to read: itself where it is visible and unambiguous, else its number. */
function charLabel(codePoint: number): string {
  const char = String.fromCodePoint(codePoint);
  if (/[\p{L}\p{N}\p{P}\p{S}]/u.test(char) && !/\p{Default_Ignorable_Code_Point}/u.test(char)) return char;
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** A range for people to read, such as `a-z`. */
export function rangeLabel([min, max]: CharRange): string {
  if (min === 0 && max === MAX_CODE_POINT) return "any";
  return min === max ? charLabel(min) : `${charLabel(min)}-${charLabel(max)}`;
}
