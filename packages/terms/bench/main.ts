// Term search beside Lucene 10 and a RegExp scan. Name word lists as arguments to run only those.
import { deepStrictEqual } from "node:assert";
import type * as patterns from "@termata/patterns";
import type * as terms from "@termata/terms";
import { TermDictionary } from "@termata/terms";
import {
  addRatio,
  hanWords,
  hasWordList,
  IS_SHORT,
  Lucene,
  type Pattern,
  type Racer,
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
import { released } from "@termata/testkit/released";
import { matchingTerms } from "./answer.js";

const report = new Report("terms");
const lucene = Lucene.ifAvailable();
const release = { terms: await released<typeof terms>("terms"), patterns: await released<typeof patterns>("patterns") };

/** The same search by the release that `TERMATA_RELEASED` names, if it names one. */
function releasedRacer(words: string[], accelerate: boolean): Racer<Pattern> | undefined {
  const dictionary = release.terms?.TermDictionary.from(words, { accelerate });
  return dictionary && racer((request) => matchingTerms(dictionary, request, release.patterns));
}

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
    releasedPlain: releasedRacer(words, false),
    releasedAccelerated: releasedRacer(words, true),
  });
  for (const [kind, requests] of Object.entries(workload)) {
    if (requests[0].kind !== "fuzzy") table[kind]["RegExp scan"] = timeBounded(requests, scan);
  }
  addRatio(table, "Lucene ÷ plain", "Lucene", "plain");
  addRatio(table, "Lucene ÷ accelerated", "Lucene", "accelerated");
  addRatio(table, "released ÷ plain", "releasedPlain", "plain");
  addRatio(table, "released ÷ accelerated", "releasedAccelerated", "accelerated");
  for (const row of Object.values(table)) {
    delete row.releasedPlain;
    delete row.releasedAccelerated;
  }
  report.add(`${name}: µs a query`, table);
}

const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : ["english", ...(IS_SHORT ? [] : ["polish"]), "han"]) {
  if (name === "han") await measure(name, hanWords(IS_SHORT ? 30_000 : 300_000, SEED));
  else if (hasWordList(name as WordListName)) await measure(name, wordList(name as WordListName));
  else console.log(`Skipped ${name}: its Debian word list is not installed. See docs/performance.md.`);
}
lucene?.close();
