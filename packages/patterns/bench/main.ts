// Compiling beside refa, running beside the native RegExp, and how soon oversized input is refused.
import { deepStrictEqual, strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { minimize, RunAutomaton } from "@termata/automaton";
import { parseRegExp } from "@termata/patterns";
import {
  addRatio,
  Report,
  SEED,
  type Table,
  termWorkload,
  time,
  timeBounded,
  toNativeRegExp,
  wordnet,
} from "@termata/testkit";
import { DFA, JS, NFA } from "refa";

const report = new Report("patterns");
const words = [...new Set(wordnet().flatMap(({ text }) => text.match(/[a-z]+/g) ?? []))];
const workload = termWorkload(words, SEED);
const patterns: Record<string, string[]> = {
  regexp: workload.regexp.map(({ pattern }) => pattern),
  "regexp-floating": workload["regexp-floating"].map(({ pattern }) => pattern),
  "e-mail, date and number": [
    "[a-z0-9._]+[@][a-z0-9]+(\\.[a-z]{2,6})+",
    "(19|20)[0-9]{2}-(0[1-9]|1[012])-([012][0-9]|3[01])",
    "-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][+\\-]?[0-9]+)?",
  ],
  "200 words": [words.slice(1000, 1200).join("|")],
  "[ab]*a[ab]{8}": ["[ab]*a[ab]{8}"],
};

const ours = (pattern: string) => minimize(parseRegExp(pattern));
function refa(source: string) {
  const { expression, maxCharacter } = JS.Parser.fromLiteral({ source, flags: "su" }).parse();
  const dfa = DFA.fromFA(NFA.fromRegex(expression, { maxCharacter }));
  dfa.minimize();
  return dfa;
}

const compiling: Table = {};
for (const [name, list] of Object.entries(patterns)) {
  for (const pattern of list) strictEqual(ours(pattern).stateCount, refa(pattern).countNodes(), pattern);
  compiling[name] = { Termata: time(list, ours, 1000), refa: timeBounded(list, refa) };
}
addRatio(compiling, "refa ÷ ours", "refa", "Termata");
report.add("Parse, determinize and minimize, µs a pattern", compiling);

const running: Table = {};
for (const [name, [pattern]] of Object.entries(patterns)) {
  const automaton = new RunAutomaton(parseRegExp(pattern));
  const native = toNativeRegExp("regexp", name === "200 words" ? `(?:${pattern})` : pattern);
  const byAutomaton = () => words.filter((word) => automaton.accepts(word));
  const byRegExp = () => words.filter((word) => native.test(word));
  deepStrictEqual(byAutomaton(), byRegExp(), pattern);
  const perWord = (scan: () => unknown) => (1000 * time([undefined], scan)) / words.length;
  running[name] = { RunAutomaton: perWord(byAutomaton), RegExp: perWord(byRegExp) };
}
addRatio(running, "RegExp ÷ ours", "RegExp", "RunAutomaton");
report.add("Matching a word, ns", running);

const script = fileURLToPath(new URL("../test/past-limits.mjs", import.meta.url));
const refusals = JSON.parse(execFileSync(process.execPath, ["--max-old-space-size=256", script], { encoding: "utf8" }));
report.add(
  "Refusing input past a limit, under a 256 MB heap",
  Object.fromEntries(Object.keys(refusals).map((name) => [name, { ms: refusals[name].ms }])),
);
