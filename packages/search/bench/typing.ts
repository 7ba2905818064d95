// The time of each keystroke in a search box, beside the release that `TERMATA_RELEASED` names, if it names one.
import * as current from "@termata/search";
import {
  gcide,
  hasGcide,
  IS_SHORT,
  keystrokes,
  Report,
  SEED,
  type Synset,
  searchWorkload,
  type Table,
  webWorkload,
  wordnet,
} from "@termata/testkit";
import { released } from "@termata/testkit/released";

type Engine = current.SearchEngine<Synset>;
type Box = (engine: Engine, text: string) => unknown;

const searchText: Box = (engine, text) => engine.searchText(text);
const suggest: Box = (engine, text) => engine.suggest(text);

/** Each call of today, and the released one that it is held against. */
const BOXES: Record<string, [Box, Box]> = {
  find: [(engine, text) => engine.find(text), searchText],
  "find, highlighted": [
    (engine, text) => engine.find(text, { highlight: true }),
    (engine, text) => engine.searchText(text, { highlight: true }),
  ],
  searchText: [searchText, searchText],
  suggest: [suggest, suggest],
};
const TEXTS = IS_SHORT ? 3 : 100;
const WARM_UP_TEXTS = IS_SHORT ? 1 : 20;

const release = await released<typeof current>();
const report = new Report("typing");

/** What people typed into web search if that is at hand, and otherwise three words of the text. */
function textsFor(documents: readonly Synset[]): string[] {
  const requests = webWorkload()["web-or"] ?? searchWorkload(documents, SEED, TEXTS + WARM_UP_TEXTS).or;
  return requests.map(({ query }) => query);
}

/** Mean and 99th percentile, in milliseconds. Other texts warm the code up, so that each is typed for the first time. */
function measure(engine: Engine, box: Box, texts: readonly string[]): [mean: number, slow: number] {
  for (const text of keystrokes(texts.slice(-WARM_UP_TEXTS))) box(engine, text);
  const times = keystrokes(texts.slice(0, TEXTS)).map((text) => {
    const start = performance.now();
    box(engine, text);
    return performance.now() - start;
  });
  times.sort((a, b) => a - b);
  return [times.reduce((sum, time) => sum + time, 0) / times.length, times[Math.floor(0.99 * times.length)]];
}

function type(name: string, all: readonly Synset[], rows: readonly string[]): void {
  const documents = all.slice(0, IS_SHORT ? 5000 : undefined);
  const texts = textsFor(documents);
  const [engine, releasedEngine] = [current, release].map((module) => {
    const built = module && new module.SearchEngine<Synset>({ fields: ["title", "text"] });
    built?.addAll(documents);
    return built;
  });
  const measured = new Map<Box, [number, number]>();
  const table: Table = {};
  for (const row of rows) {
    const [box, releasedBox] = BOXES[row];
    const [mean, slow] = measure(engine as Engine, box, texts);
    table[row] = { mean, "99th percentile": slow };
    if (!releasedEngine) continue;
    const [releasedMean, releasedSlow] = measured.get(releasedBox) ?? measure(releasedEngine, releasedBox, texts);
    measured.set(releasedBox, [releasedMean, releasedSlow]);
    Object.assign(table[row], { "released ÷ mean": releasedMean / mean, "released ÷ 99th": releasedSlow / slow });
  }
  report.add(`${name}, ms a keystroke`, table);
}

type("WordNet", wordnet(), Object.keys(BOXES));
if (hasGcide()) type("GCIDE", gcide(), ["find", "searchText"]);
