// Operations on large automata, and a lexer beside the native RegExp.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as A from "@termata/automaton";
import { addRatio, IS_SHORT, Report, time, wordnet } from "@termata/testkit";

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

const [start] = A.buildDfa([
  [
    [A.repeat(A.charRange("a", "z"), 1), "word"],
    [A.repeat(A.charRange("0", "9"), 1), "number"],
  ],
]);
const [starB] = A.buildDfa([[[A.concatenate([A.repeat(A.literal("a")), A.literal("b")]), "match"]]]);
const lexers = {
  "words and numbers in prose": [start, /[a-z]+|[0-9]+/g, text],
  "a*b in 20,000 a's": [starB, /a*b/g, "a".repeat(20_000)],
} as const;
const table = Object.fromEntries(
  Object.entries(lexers).map(([name, [state, native, input]]) => {
    const ours = () => Array.from(A.findMatches(state, input), (match) => match.start);
    const theirs = () => Array.from(input.matchAll(native), (match) => match.index);
    deepStrictEqual(ours(), theirs());
    return [name, { findMatches: milliseconds(ours), RegExp: milliseconds(theirs) }];
  }),
);
addRatio(table, "RegExp ÷ ours", "RegExp", "findMatches");
report.add("Finding all matches, ms", table);
