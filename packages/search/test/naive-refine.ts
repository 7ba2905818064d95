// Filters, sorts and facets that read every document, and random options to hold the engine against them.
import { randomDocument } from "./naive-search.js";

export const SHOP_FIELDS = {
  text: {},
  price: { type: "number" },
  weight: { type: "number", search: false },
  brand: { type: "keyword", search: false },
  tags: { type: "keyword" },
  added: { type: "date" },
  inStock: { type: "boolean" },
};

const KEYWORDS = ["", "Acme", "acme", "a b", "b*", "\uff5e", "𐐨", "10", "9"];
const DATES = ["1969-12-31T23:59:59.999Z", "2023-12-31T23:59:59.999Z", "2024-01-01", "2024-02-29T12:00Z", "2024-03-01"];

export function randomProduct(random, id) {
  const maybe = (make) => (random.below(5) === 0 ? random.pick([null, undefined, []]) : make());
  const several = (make) => maybe(() => (random.below(2) ? make() : Array.from({ length: random.below(4) }, make)));
  return {
    ...randomDocument(random, id),
    weight: several(() => random.below(400) / 4 - 5),
    brand: maybe(() => random.pick(KEYWORDS)),
    tags: several(() => random.pick(KEYWORDS)),
    added: several(() => random.pick([String, Date.parse, (text) => new Date(text)])(random.pick(DATES))),
    inStock: maybe(() => random.below(3) > 0),
  };
}

export function randomRefinement(random, fields, documents) {
  const names = Object.keys(fields).filter((name) => fields[name].type && fields[name].type !== "text");
  const some = (most, make) => Array.from({ length: random.below(most + 1) }, make);
  const byField = (make) => Object.fromEntries(some(2, () => random.pick(names)).map((name) => [name, make(name)]));
  const value = (name) => {
    const { type } = fields[name];
    if (type === "date") return random.pick([...DATES, "2024", "2024-02", "2024-02-29", -1]);
    const own = [random.pick(documents)?.[name] ?? []].flat()[0];
    return own ?? { keyword: "none", number: 9, boolean: false }[type];
  };
  const range = (name) => {
    const [lower, upper] = [random.pick(["gte", "gt"]), random.pick(["lte", "lt"])];
    return Object.fromEntries(random.pick([[lower], [upper], [lower, upper]]).map((key) => [key, value(name)]));
  };
  const condition = (name) => random.pick([value, value, range, range, () => null])(name);
  return {
    limit: random.pick([0, 1, 3, 10, Infinity]),
    offset: random.pick([0, 0, 2]),
    filter: byField((name) => (random.below(2) ? condition(name) : some(3, () => condition(name)))),
    sort: some(2, () => ({ field: random.pick(names), order: random.pick(["asc", "desc", undefined]) })),
    facets: byField((name) => random.pick([{}, { limit: random.below(4) }, { ranges: some(3, () => range(name)) }])),
    boostBy: random.below(3) === 0 ? random.pick(names.filter((name) => fields[name].type === "number")) : undefined,
  };
}

const compare = (a, b) => (typeof a === "string" ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b);

/** The first and last value that `given` stands for. */
function spanOf(given, type) {
  if (type !== "date" || typeof given !== "string") return [given, given];
  const [from, to] = [new Date(given), new Date(given)];
  if (given.length === 4) to.setUTCFullYear(to.getUTCFullYear() + 1);
  else if (given.length === 7) to.setUTCMonth(to.getUTCMonth() + 1);
  else to.setTime(+to + (given.length === 10 ? 86_400_000 : 1));
  return [+from, to - 1];
}

function holds(condition, values, type) {
  if (condition === null) return values.length === 0;
  const { gte, gt, lte, lt } = typeof condition === "object" ? condition : { gte: condition, lte: condition };
  return values.some(
    (value) =>
      (gte === undefined || compare(value, spanOf(gte, type)[0]) >= 0) &&
      (gt === undefined || compare(value, spanOf(gt, type)[1]) > 0) &&
      (lte === undefined || compare(value, spanOf(lte, type)[1]) <= 0) &&
      (lt === undefined || compare(value, spanOf(lt, type)[0]) < 0),
  );
}

/** The result for `matches`, which are `{ document, score }` in the order of adding. */
export function naiveRefine(matches, { limit, offset, filter, sort, facets, boostBy }, fields) {
  const valuesOf = ({ document }, name) => {
    const values = [document[name] ?? []]
      .flat()
      .map((value) => (fields[name].type === "date" ? +new Date(value) : value));
    return [...new Set(values)].sort(compare);
  };
  const passes = (match, name, condition) => holds(condition, valuesOf(match, name), fields[name].type);
  const visible = matches.filter((match) =>
    Object.entries(filter).every(([name, given]) => [given].flat().some((condition) => passes(match, name, condition))),
  );
  const hits = visible.map((match) => ({
    id: match.document.id,
    score: Math.fround(match.score * ((boostBy && valuesOf(match, boostBy).at(-1)) ?? 1)) + 0,
    keys: sort.map(({ field, order }) => valuesOf(match, field).at(order === "desc" ? -1 : 0)),
  }));
  hits.sort((a, b) => {
    const i = a.keys.findIndex((key, at) => key !== b.keys[at]);
    if (i < 0) return b.score - a.score;
    if (a.keys[i] === undefined || b.keys[i] === undefined) return a.keys[i] === undefined ? 1 : -1;
    return compare(a.keys[i], b.keys[i]) * (sort[i].order === "desc" ? -1 : 1);
  });
  const count = (name, { limit = 10, ranges }) => {
    if (ranges)
      return ranges.map((range) => ({ ...range, count: visible.filter((m) => passes(m, name, range)).length }));
    const counts = new Map();
    for (const value of visible.flatMap((match) => valuesOf(match, name)))
      counts.set(value, (counts.get(value) ?? 0) + 1);
    return [...counts]
      .sort((a, b) => b[1] - a[1] || compare(a[0], b[0]))
      .slice(0, limit)
      .map(([value, count]) => ({
        value: fields[name].type === "date" ? new Date(value).toISOString() : value,
        count,
      }));
  };
  return {
    total: visible.length,
    hits: hits.slice(offset, offset + limit).map(({ id, score }) => ({ id, score })),
    facets: Object.fromEntries(Object.entries(facets).map(([name, options]) => [name, count(name, options)])),
  };
}
