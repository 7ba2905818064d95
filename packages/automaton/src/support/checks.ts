/** Throws a `TypeError` unless `isRight`: the argument called `name` must be what is `expected`, not `value`. */
export function checkType(isRight: unknown, name: string, expected: string, value: unknown): asserts isRight {
  if (!isRight) throw new TypeError(`${name} must be ${expected}, not ${kindOf(value)}`);
}

/** Throws a `TypeError` unless `value` is a string. */
export function checkString(value: unknown, name: string): asserts value is string {
  checkType(typeof value === "string", name, "a string", value);
}

/** Throws a `TypeError` unless `value` is an array. */
export function checkArray(value: unknown, name: string): void {
  checkType(Array.isArray(value), name, "an array", value);
}

/** Returns `value` if it is an iterable other than a string, and throws a `TypeError` otherwise. */
export function checkIterable<T>(value: Iterable<T>, name: string): Iterable<T> {
  checkType(typeof value !== "string" && value?.[Symbol.iterator], name, "an array or another iterable", value);
  return value;
}

/** Returns `value` if it is a boolean, and `false` if it is missing. Throws a `TypeError` otherwise. */
export function checkFlag(value: boolean | undefined, name: string): boolean {
  checkType(value === undefined || typeof value === "boolean", name, "a boolean", value);
  return value === true;
}

/** Returns `options` if it is an object. A bare value in its place, as Lucene would take one, is a `TypeError`. */
export function checkOptions<T>(options: T, name = "options"): T {
  checkType(kindOf(options) === "an object", name, "an object", options);
  return options;
}

/** Returns `value` if it is a number that `isInRange`, which `range` puts in words, and throws otherwise. */
export function checkNumber(value: number, name: string, isInRange: boolean, range: string): number {
  checkType(typeof value === "number", name, "a number", value);
  if (isInRange) return value;
  throw new RangeError(`${name} must be ${range}, not ${value}`);
}

/** Returns `value` if it is an integer in `[min, max]`, and throws otherwise. */
export function checkInteger(value: number, name: string, min = 0, max: number = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max < Number.MAX_SAFE_INTEGER ? `from ${min} to ${max}` : `of at least ${min}`;
  return checkNumber(value, name, false, `an integer ${range}`);
}

/** Like `checkInteger`, but `Infinity` passes too. */
export function checkBound(value: number, name: string, min = 0): number {
  return value === Infinity ? value : checkInteger(value, name, min);
}

/** What to call a value of the wrong type in a message. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined || (typeof value === "number" && !Number.isFinite(value)))
    return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
