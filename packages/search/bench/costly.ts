// Queries built to be costly, within the limits: how long one runs past `timeoutMs`, and how long without it.
import { LimitError, SearchEngine, type SearchOptions } from "@termata/search";
import { IS_SHORT, Random, Report, type Table, timeOnce, wordnet } from "@termata/testkit";

const TIMEOUT_MS = 50;
const ROUNDS = IS_SHORT ? 1 : 3;

const random = new Random();
const entries = wordnet().slice(0, IS_SHORT ? 2000 : 100_000);
const documents = [
  ...entries.map((entry, i) => ({ ...entry, size: (i * 7919) % 50_000, label: entry.title })),
  { id: "long", title: "long", text: "haystack a of the ".repeat(IS_SHORT ? 1000 : 55_000), size: 0, label: "long" },
];
const engine = new SearchEngine({
  fields: { title: {}, text: {}, size: { type: "number", search: false }, label: { type: "keyword", search: false } },
});
engine.addAll(documents);

const word = (): string => random.pick(random.pick(entries).text.match(/[a-z]+/g) ?? ["a"]);
const common = (): string => random.pick(["a", "of", "the", "or", "and", "to", "in"]);
const letter = (): string => random.pick("aeinorst");
/** Between half of `most` and all of it. */
const upTo = (most: number): number => Math.ceil((most * (1 + random.fraction())) / (IS_SHORT ? 40 : 2));
const many = (most: number, make: () => string, joiner = " "): string =>
  Array.from({ length: upTo(most) }, make).join(joiner);
const nested = (depth: number): string =>
  depth === 0 ? common() : `${random.pick(["+", ""])}(${common()} ${nested(depth - 1)})`;

type Run = (options: SearchOptions) => unknown;
const search =
  (query: string, more: SearchOptions = {}): Run =>
  (options) =>
    engine.search(query, { ...more, ...options });
const typed =
  (method: "find" | "searchText", text: string): Run =>
  (options) =>
    engine[method](text, options);

const KINDS: Record<string, () => Run> = {
  "long phrase": () => search(`"${many(49_000, () => "a")}"`),
  "sloppy phrase": () => search(`"${many(8000, () => "a")}"~9`),
  "many phrases": () => search(many(500, () => `"${common()} ${common()}"~${random.below(9)}`)),
  "many regexps": () => search(many(500, () => `/.{0,450}${letter()}/`)),
  "large regexp": () => search(`/${letter()}{${upTo(400_000)}}${random.pick(["", ".*e"])}/`),
  "large DFA": () => search(many(200, () => `/.*[aeiou](.?){${upTo(60)}}${letter()}/`)),
  complements: () => search(many(50, () => `/~(.*${letter()}.{${upTo(10)}})/`)),
  "many wildcards": () => search(many(500, () => `*${letter()}*${letter()}*`)),
  "long wildcard": () => search(many(30_000, () => "*?", "")),
  "many prefixes": () => search(many(500, () => `+${letter()}*`)),
  "many fuzzy": () => search(many(500, () => `${word()}~2`)),
  "wide fuzzy": () => search(many(100, () => `${many(8, word, "")}~${upTo(60)}`)),
  "many ranges": () => search(many(500, () => `size:[${random.below(1000)} TO *] label:[* TO z]`)),
  "common words": () => search(many(500, common), { limit: 1000 }),
  nesting: () => search(nested(upTo(480))),
  "all hits": () => search(many(20, common), { limit: Infinity, sort: [{ field: "label" }] }),
  facets: () =>
    search("*:*", { facets: { label: { limit: Infinity }, size: { ranges: Array(upTo(20_000)).fill({ gte: 9 }) } } }),
  highlights: () => search(`+haystack ${many(300, () => `*${letter()}*`)}`, { fields: ["text"], highlight: true }),
  "searchText, signs": () =>
    typed(
      "searchText",
      many(99_000, () => "_", ""),
    ),
  "searchText, words": () => typed("searchText", many(12_000, word).slice(0, 99_000)),
  "find, signs": () =>
    typed(
      "find",
      many(99_000, () => random.pick("_.a"), ""),
    ),
  "find, words": () => typed("find", many(12_000, random.pick([word, common])).slice(0, 99_000)),
};

/** The milliseconds until an answer or a `LimitError`, and which it was. */
function outcomeOf(run: Run, options: SearchOptions): [isRefused: boolean, ms: number] {
  return timeOnce(() => {
    try {
      run(options);
      return false;
    } catch (error) {
      if (error instanceof LimitError) return true;
      throw error;
    }
  });
}

const table: Table = {};
for (const [kind, make] of Object.entries(KINDS)) {
  const runs = Array.from({ length: ROUNDS }, make);
  const timed = runs.map((run) => outcomeOf(run, { timeoutMs: TIMEOUT_MS }));
  const untimed = runs.map((run) => outcomeOf(run, {}));
  table[kind] = {
    [`timeoutMs: ${TIMEOUT_MS}`]: Math.max(...timed.map(([, ms]) => ms)),
    "no timeout": Math.max(...untimed.map(([, ms]) => ms)),
    [`refused, of ${ROUNDS}`]: untimed.filter(([isRefused]) => isRefused).length,
  };
}
new Report("costly").add(
  `Costly queries on ${entries.length.toLocaleString("en")} documents, the slowest in ms`,
  table,
);
