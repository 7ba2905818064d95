import type { Automaton } from "../core/automaton.js";
import { AutomatonBuilder } from "../core/builder.js";
import { checkInteger, checkOptions } from "../support/checks.js";
import { type AutomatonLimits, Budget } from "../support/limits.js";

const ZERO = 0x30;
const NINE = 0x39;

/** Options of `decimalInterval`. */
export interface DecimalIntervalOptions extends AutomatonLimits {
  /** The exact width, padded with zeros. Without it, or at 0, any number of leading zeros is allowed. */
  readonly digits?: number;
}

/** The decimal numerals from `min` to `max`, inclusive. Linear in the number of digits. */
export function decimalInterval(min: number, max: number, options: DecimalIntervalOptions = {}): Automaton {
  checkInteger(min, "min");
  checkInteger(max, "max", min);
  const digits = checkInteger(checkOptions(options).digits ?? 0, "digits");
  const needed = String(max).length;
  if (digits > 0 && digits < needed) throw new RangeError(`${max} does not fit in ${digits} digits`);
  Budget.of(options).checkStates(digits);

  const builder = new AutomatonBuilder(options);
  let start = builder.addState();
  if (digits === 0) builder.addTransition(start, start, ZERO);
  for (let padding = digits - needed; padding > 0; padding--) {
    const next = builder.addState();
    builder.addTransition(start, next, ZERO);
    start = next;
  }

  // anyDigits[n] accepts any n digits.
  const anyDigits = [builder.addState({ accept: true })];
  for (let n = 1; n < needed; n++) {
    anyDigits.push(builder.addState());
    builder.addTransition(anyDigits[n], anyDigits[n - 1], ZERO, NINE);
  }

  for (let width = digits === 0 ? String(min).length : needed; width <= needed; width++) {
    const low = String(min).padStart(width, "0");
    const high = width === needed ? String(max) : "9".repeat(width);
    addNumerals(builder, start, low, high, anyDigits);
  }
  return builder.build();
}

/** Follows two numerals of one width digit by digit. A digit strictly between them frees the rest. */
function addNumerals(builder: AutomatonBuilder, start: number, low: string, high: string, anyDigits: number[]): void {
  let alongLow = start;
  let alongHigh = start;
  for (let i = 0; i < low.length; i++) {
    const lowDigit = low.charCodeAt(i);
    const highDigit = high.charCodeAt(i);
    const free = anyDigits[low.length - 1 - i];
    const addFree = (from: number, first: number, last: number): void => {
      if (first <= last) builder.addTransition(from, free, first, last);
    };
    const together = alongLow === alongHigh;
    addFree(alongLow, lowDigit + 1, together ? highDigit - 1 : NINE);
    if (!together) addFree(alongHigh, ZERO, highDigit - 1);

    const isLast = i === low.length - 1;
    const nextLow = isLast ? free : builder.addState();
    const nextHigh = isLast || (together && lowDigit === highDigit) ? nextLow : builder.addState();
    builder.addTransition(alongLow, nextLow, lowDigit);
    builder.addTransition(alongHigh, nextHigh, highDigit);
    alongLow = nextLow;
    alongHigh = nextHigh;
  }
}
