// A path such as `author.name` goes through objects and arrays. A key with dots in it wins over a nested one.

type Keyed = Record<string, unknown>;

/**
 * What a document holds at `path`. Where the path goes through arrays, it is one flat array of all that they hold,
 * with `undefined` for each item that lacks the rest of the path.
 */
export function valueAt(given: unknown, path: string): unknown {
  const document = asStored(given);
  if (Array.isArray(document)) return document.flatMap((item) => valueAt(item, path));
  if (!isKeyed(document)) return undefined;
  const key = firstKeyOf(document, path);
  if (key === undefined) return undefined;
  const value = document[key];
  if (key !== path) return valueAt(value, path.slice(key.length + 1));
  return Array.isArray(value) ? value.flat(Infinity) : value;
}

/** A copy of `given` with nothing but `paths`. The items of an array keep their places. */
export function onlyPaths(given: unknown, paths: readonly string[]): unknown {
  const document = asStored(given);
  if (Array.isArray(document)) return document.map((item) => onlyPaths(item, paths));
  if (!isKeyed(document)) return undefined;
  return Object.fromEntries(
    Array.from(byFirstKey(document, paths), ([key, rests]) => [
      key,
      paths.includes(key) ? document[key] : onlyPaths(document[key], rests),
    ]),
  );
}

/** `given`, or a copy in which the class getters along `paths` are plain keys, as JSON would leave them out. */
export function withGetters(given: unknown, paths: readonly string[]): unknown {
  if (!paths.some((path) => readsGetter(given, path))) return given;
  const document = asStored(given) as Keyed;
  if (Array.isArray(document)) return document.map((item) => withGetters(item, paths));
  const read = Array.from(byFirstKey(document, paths), ([key, rests]) => [key, withGetters(document[key], rests)]);
  return { ...document, ...Object.fromEntries(read) };
}

function readsGetter(given: unknown, path: string): boolean {
  const document = asStored(given);
  if (Array.isArray(document)) return document.some((item) => readsGetter(item, path));
  if (!isKeyed(document)) return false;
  const key = firstKeyOf(document, path);
  if (key === undefined) return false;
  return !Object.hasOwn(document, key) || (key !== path && readsGetter(document[key], path.slice(key.length + 1)));
}

/** What is indexed must be what is stored. */
function asStored(value: unknown): unknown {
  return isKeyed(value) && typeof value.toJSON === "function" ? value.toJSON() : value;
}

function isKeyed(value: unknown): value is Keyed {
  return typeof value === "object" && value !== null;
}

/** The longest key of `object` that `path` begins with. Getters count, but not methods or what every object has. */
function firstKeyOf(object: Keyed, path: string): string | undefined {
  for (let end = path.length; end > 0; end = path.lastIndexOf(".", end - 1)) {
    const key = path.slice(0, end);
    if (Object.hasOwn(object, key)) return key;
    if (key in object && !(key in Object.prototype) && typeof object[key] !== "function") return key;
  }
  return undefined;
}

/** The keys of `object` that `paths` begin with, each with the rests of those that go on. */
function byFirstKey(object: Keyed, paths: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const key = firstKeyOf(object, path);
    if (key === undefined) continue;
    const rests = groups.get(key) ?? [];
    if (key !== path) rests.push(path.slice(key.length + 1));
    groups.set(key, rests);
  }
  return groups;
}
