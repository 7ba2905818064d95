import { Budget } from "./limits.js";

/** Shorter names are too like one another for one edit to say what was meant. */
const SHORTEST_WITH_A_TYPO = 4;

/**
 * Throws a `TypeError` where `options` has a key that looks like a slip for one of `names`, such as `must_not` or
 * `filters`: ignoring it would quietly change the result. Keys that resemble no name stay ignored.
 */
export function checkSpelling(options: object, names: readonly string[]): void {
  // A budget carries the options of one operation on to those inside it, and they have been checked.
  if (options instanceof Budget) return;
  for (const key in options) {
    if (names.includes(key) || (options as Record<string, unknown>)[key] === undefined) continue;
    const meant = names.find((name) => resembles(bare(key), bare(name)));
    if (meant) throw new TypeError(`There is no option ${JSON.stringify(key)}. Did you mean "${meant}"?`);
  }
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

/** Whether one letter at most has been added, dropped, changed or swapped with the next. */
function resembles(key: string, name: string): boolean {
  if (key === name) return true;
  if (name.length < SHORTEST_WITH_A_TYPO) return false;
  let at = 0;
  while (key[at] === name[at]) at++;
  const restsAgree = (inKey: number, inName: number): boolean => key.slice(at + inKey) === name.slice(at + inName);
  const isSwap = key[at] === name[at + 1] && key[at + 1] === name[at] && restsAgree(2, 2);
  // A changed letter more often makes another word of a short name, as `port` is beside `sort`.
  const isChange = name.length > SHORTEST_WITH_A_TYPO && restsAgree(1, 1);
  return isSwap || isChange || restsAgree(1, 0) || restsAgree(0, 1);
}
