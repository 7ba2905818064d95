// Operations on large automata, and scanning text beside the native RegExp.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as A from "@termata/automaton";
import { addRatio, IS_SHORT, Random, Report, type Table, time, wordnet } from "@termata/testkit";

const report = new Report("automaton");
const text = wordnet()
  .slice(0, IS_SHORT ? 2000 : 20_000)
  .map((synset) => synset.text)
  .join("\n");
const words = [...new Set(text.match(/[a-z]+/g))];
const milliseconds = (work: () => unknown) => time([undefined], work) / 1000;

const minimal = A.anyOf(words);
const forked = A.union(words.map((word) => A.literal(word)));
const trie = A.determinize(forked);
const either = A.charRange("a", "b");
const exponential = A.concatenate([A.repeat(either), A.literal("a"), A.repeat(either, 12, 12)]);
const near = A.levenshtein("automaton");
strictEqual(A.minimize(trie).stateCount, minimal.stateCount);
strictEqual(A.determinize(exponential).stateCount >= 2 ** 13, true);
ok(A.sameLanguage(A.complement(A.complement(minimal)), trie));

const operations: Record<string, () => A.Automaton> = {
  "anyOf the words": () => A.anyOf(words),
  "determinize their union": () => A.determinize(forked),
  "minimize their trie": () => A.minimize(trie),
  "complement them": () => A.complement(minimal),
  "intersect them with two edits of a word": () => A.intersection(minimal, near),
  "determinize [ab]*a[ab]{12}": () => A.determinize(exponential),
};
report.add(
  `Operations, on ${words.length.toLocaleString("en")} words`,
  Object.fromEntries(
    Object.entries(operations).map(([name, run]) => [name, { "states out": run().stateCount, ms: milliseconds(run) }]),
  ),
);

const random = new Random();
const longWords = words.filter((word) => word.length >= 4);
function some(count: number): string[] {
  const picked = new Set<string>();
  while (picked.size < count) picked.add(random.pick(longWords));
  return [...picked];
}

const [letters, digits] = [A.repeat(A.charRange("a", "z"), 1), A.repeat(A.charRange("0", "9"), 1)];

/** Rules, a RegExp that finds the same, and the text. */
type Race = [rules: A.Automaton[], native: RegExp, input: string];

function ofWords(list: string[], ending = ""): Race {
  // A RegExp takes the first alternative that matches, so the longest go first.
  const sources = list.toSorted((a, b) => b.length - a.length).map((word) => word + (ending && `${ending}?`));
  return [list.map((word) => A.anyOf([word, word + ending])), new RegExp(sources.join("|"), "g"), text];
}

/** Each row is the mean of its races, as one word's time depends much on its letters. */
const races: Record<string, Race[]> = {
  "1 word in prose": Array.from({ length: 10 }, () => ofWords(some(1))),
  "10 words": Array.from({ length: 5 }, () => ofWords(some(10))),
  "1,000 words": [ofWords(some(1000))],
  "1,000 words, each with an optional s": [ofWords(some(1000), "s")],
  "[0-9]+": [[[digits], /[0-9]+/g, text]],
  "[a-z]+ing": [[[A.concatenate([letters, A.literal("ing")])], /[a-z]+ing/g, text]],
  "every word and number": [[[letters, digits], /[a-z]+|[0-9]+/g, text]],
  "a*b in 20,000 a's": [[[A.concatenate([A.repeat(A.literal("a")), A.literal("b")])], /a*b/g, "a".repeat(20_000)]],
};

function sumOf<Match>(matches: Iterable<Match>, startOf: (match: Match) => number): number {
  let sum = 0;
  for (const match of matches) sum += startOf(match);
  return sum;
}

const table: Table = {};
for (const [name, list] of Object.entries(races)) {
  const prepared = list.map(([rules, native, input]) => {
    const [start] = A.buildDfa([rules.map((rule, i) => [rule, i] as const)], { resolve: ([first]) => first });
    deepStrictEqual(
      Array.from(A.findMatches(start, input), (match) => [match.start, match.end]),
      Array.from(input.matchAll(native), (match) => [match.index, match.index + match[0].length]),
    );
    return { start, native, input };
  });
  table[name] = {
    findMatches:
      time(prepared, ({ start, input }) => sumOf(A.findMatches(start, input), (match) => match.start)) / 1000,
    RegExp: time(prepared, ({ native, input }) => sumOf(input.matchAll(native), (match) => match.index)) / 1000,
  };
}
addRatio(table, "RegExp ÷ ours", "RegExp", "findMatches");
report.add(`Finding all matches, in ${text.length.toLocaleString("en")} characters, ms`, table);
