// `npm start`: indexes WordNet, and runs a few queries or the one that it is given.
import { SearchEngine } from "@termata/search";
import { type Synset, timeOnce, wordnet } from "@termata/testkit";
import { parseQueryText } from "../src/commands/fields.js";
import { formatCount, formatTime } from "../src/output/format.js";
import { printResult } from "../src/output/results.js";
import { outputStyles, print, printable, tellError, watchOutput } from "../src/output/terminal.js";

const EXAMPLES = { fuzzy: "girafe~1", wildcard: "*saur?s", regexp: "/(astro|cosmo)(naut|nomer)s?/" };

watchOutput();
const documents = wordnet();
const engine = new SearchEngine<Synset>({ fields: { title: { boost: 2 }, text: {} } });
const [, buildMs] = timeOnce(() => engine.addAll(documents));
print(
  `Indexed ${formatCount(engine.size, "synset")} of WordNet 3.1 (© Princeton University) in ${formatTime(buildMs)}`,
);

const typed = process.argv.slice(2).join(" ");
try {
  for (const [kind, query] of Object.entries(typed ? { query: typed } : EXAMPLES)) {
    const [result, ms] = timeOnce(() =>
      engine.search(parseQueryText(engine, query), { limit: typed ? 10 : 3, highlight: true }),
    );
    print(`\n${outputStyles().strong(`${kind}: ${printable(query)}`)}`);
    await printResult(result, engine.fields, ms);
  }
} catch (error) {
  await tellError(error, { withCaret: true });
  process.exitCode = 2;
}
