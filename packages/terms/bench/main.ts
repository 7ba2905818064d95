// Term search beside Lucene 10 and a RegExp scan. Name word lists as arguments to run only those.
import { deepStrictEqual } from "node:assert";
import { TermDictionary } from "@termata/terms";
import {
  addRatio,
  hanWords,
  hasWordList,
  IS_SHORT,
  Lucene,
  type Pattern,
  Report,
  race,
  racer,
  SEED,
  termWorkload,
  timeBounded,
  timeOnce,
  toNativeRegExp,
  type WordListName,
  wordList,
} from "@termata/testkit";
import { matchingTerms } from "./answer.js";

const report = new Report("terms");
const lucene = Lucene.ifAvailable();

async function measure(name: string, words: string[]): Promise<void> {
  const [plain, plainMs] = timeOnce(() => TermDictionary.from(words));
  const [accelerated, acceleratedMs] = timeOnce(() => TermDictionary.from(words, { accelerate: true }));
  const sizeOf = (dictionary: TermDictionary, ms: number) => ({
    terms: dictionary.size,
    "bytes a term": dictionary.byteLength / dictionary.size,
    "build ms": ms,
  });
  report.add(`${name}: dictionary`, { plain: sizeOf(plain, plainMs), accelerated: sizeOf(accelerated, acceleratedMs) });

  await lucene?.loadWords(words);
  const workload = termWorkload(words, SEED, IS_SHORT ? 5 : undefined);
  const sorted = [...plain];
  const scan = ({ kind, pattern }: Pattern) => {
    const native = toNativeRegExp(kind, pattern);
    return sorted.filter((term) => native.test(term));
  };
  for (const request of Object.values(workload).flat()) {
    const ours = matchingTerms(plain, request);
    deepStrictEqual(matchingTerms(accelerated, request), ours, request.pattern);
    if (lucene) deepStrictEqual(ours, (await lucene.terms(request)).terms, request.pattern);
    else if (request.kind !== "fuzzy") deepStrictEqual(ours, scan(request), request.pattern);
  }

  const table = await race<Pattern>(workload, {
    Lucene: lucene?.racer(),
    plain: racer((request) => matchingTerms(plain, request)),
    accelerated: racer((request) => matchingTerms(accelerated, request)),
  });
  for (const [kind, requests] of Object.entries(workload)) {
    if (requests[0].kind !== "fuzzy") table[kind]["RegExp scan"] = timeBounded(requests, scan);
  }
  addRatio(table, "Lucene ÷ plain", "Lucene", "plain");
  addRatio(table, "Lucene ÷ accelerated", "Lucene", "accelerated");
  report.add(`${name}: µs a query`, table);
}

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : ["english", ...(IS_SHORT ? [] : ["polish"]), "han"]) {
  if (name === "han") await measure(name, hanWords(IS_SHORT ? 30_000 : 300_000, SEED));
  else if (hasWordList(name as WordListName)) await measure(name, wordList(name as WordListName));
  else console.log(`Skipped ${name}: its Debian word list is not installed. See docs/performance.md.`);
}
lucene?.close();
