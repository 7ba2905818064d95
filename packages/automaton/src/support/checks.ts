/** Throws a `TypeError` unless `value` is a string. */
export function checkString(value: unknown, name: string): asserts value is string {
  if (typeof value !== "string") throw new TypeError(`${name} must be a string, not ${kindOf(value)}`);
}

/** Returns `value` if it is an integer in `[min, max]`, and throws otherwise. */
export function checkInteger(value: number, name: string, min = 0, max: number = Number.MAX_SAFE_INTEGER): number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${kindOf(value)}`);
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be an integer ${range}, not ${value}`);
}

/** Like `checkInteger`, but `Infinity` passes too. */
export function checkBound(value: number, name: string, min = 0): number {
  return value === Infinity ? value : checkInteger(value, name, min);
}

/** What to call a value of the wrong type in a message. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
