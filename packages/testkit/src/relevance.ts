// Tracks for measuring a ranking: documents, what somebody types, and what they should get.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { debianFiles } from "./debian.js";
import type { Random } from "./random.js";

/** A document of a track. */
export interface Page {
  readonly id: string;
  readonly title: string;
  readonly text: string;
}

/** What somebody types, and the ids of the documents that answer it. */
export interface Question {
  readonly text: string;
  readonly relevant: ReadonlySet<string>;
}

/** Documents, and by the name of each track its questions. */
export interface Collection {
  readonly documents: readonly Page[];
  readonly tracks: Readonly<Record<string, readonly Question[]>>;
}

/** Mean nDCG@10, where `search` gives ids, best first. */
export function ndcg(questions: readonly Question[], search: (text: string) => readonly string[]): number {
  const gain = (ranks: boolean[]): number =>
    ranks.slice(0, 10).reduce((sum, isRelevant, rank) => sum + +isRelevant / Math.log2(rank + 2), 0);
  const scores = questions.map(
    ({ text, relevant }) => gain(search(text).map((id) => relevant.has(id))) / gain(Array.from(relevant, () => true)),
  );
  return scores.reduce((sum, score) => sum + score, 0) / scores.length;
}

/**
 * The Cranfield collection, if `TERMATA_CRANFIELD` names its folder: 1,400 abstracts and 225 questions in full
 * sentences, judged by the people of Cyril Cleverdon's project.
 */
export function cranfield(): Collection | undefined {
  const folder = process.env.TERMATA_CRANFIELD;
  if (!folder) return undefined;
  const read = (name: string): string => readFileSync(join(folder, name), "latin1");
  const documents = smartRecords(read("cran.all.1400")).map(({ I, T = "", W = "" }) => ({ id: I, title: T, text: W }));
  const questions = smartRecords(read("cran.qry")).map(({ W }) => ({ text: `${W} `, relevant: new Set<string>() }));
  for (const line of read("cranqrel").trim().split("\n")) {
    const [question, id, grade] = line.trim().split(/\s+/);
    if (Number(grade) > 0) questions[Number(question) - 1].relevant.add(id);
  }
  return { documents, tracks: { cranfield: questions.filter(({ relevant }) => relevant.size > 0) } };
}

/** The records of a file in the SMART layout, by the letters of their parts. */
function smartRecords(text: string): Record<string, string>[] {
  const blocks = text.replaceAll("\r", "").split(/^\.I +/m);
  return blocks.slice(1).map((block) => {
    const [id, ...parts] = block.split(/^\.([A-Z]) *\n/m);
    const record: Record<string, string> = { I: id.trim() };
    for (let i = 0; i < parts.length; i += 2) record[parts[i]] = parts[i + 1].replace(/\s+/g, " ").trim();
    return record;
  });
}

/** Real misspellings by their right word, from Debian's codespell. Empty if that is not installed. */
function misspellings(): Map<string, string[]> {
  const file = debianFiles("codespell")?.find((path) => path.endsWith("/dictionary.txt"));
  const wrong = new Map<string, string[]>();
  for (const [, typo, word] of (file ? readFileSync(file, "utf8") : "").matchAll(/^([a-z]+)->([a-z]+)$/gm))
    wrong.set(word, [...(wrong.get(word) ?? []), typo]);
  return wrong;
}

/** For each maker, the first `count` questions that it comes up with. */
export function drawTracks(makers: Record<string, () => Question | undefined>, count: number): Collection["tracks"] {
  const draw = (make: () => Question | undefined): Question[] => {
    const questions: Question[] = [];
    while (questions.length < count) {
      const question = make();
      if (question) questions.push(question);
    }
    return questions;
  };
  return Object.fromEntries(Object.entries(makers).map(([name, make]) => [name, draw(make)]));
}

/**
 * Somebody looks for one document, and each track types it another way. What counts as relevant is every document that
 * has the title, or has the three words in a row, so the labels come from the text alone.
 */
export function knownItems(documents: readonly Page[], random: Random, count: number): Collection {
  const wrong = misspellings();
  const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  const spaced = (text: string): string => ` ${wordsOf(text).join(" ")} `;
  const titles = documents.map(({ title }) => spaced(title));
  const texts = documents.map(({ text }) => spaced(text));
  const idsWhere = (test: (index: number) => boolean): Set<string> =>
    new Set(documents.filter((_, i) => test(i)).map(({ id }) => id));
  const misspell = (word: string): string => random.pick(wrong.get(word) as string[]);

  const title = (): Question | undefined => {
    const { title: text } = random.pick(documents);
    const wanted = spaced(text);
    return wanted.trim() ? { text, relevant: idsWhere((i) => titles[i] === wanted) } : undefined;
  };
  const threeWords = (type: (a: string, b: string, c: string) => string | false) => (): Question | undefined => {
    const words = wordsOf(random.pick(documents).text);
    const at = random.below(words.length);
    const run = words.slice(at, at + 3);
    const text = run.length === 3 && run.every((word) => /^[a-z]{3,}$/.test(word)) && type(run[0], run[1], run[2]);
    if (!text) return undefined;
    const wanted = ` ${run.join(" ")} `;
    const relevant = idsWhere((i) => texts[i].includes(wanted) || titles[i].includes(wanted));
    return relevant.size <= 10 ? { text, relevant } : undefined;
  };
  const makers = {
    title,
    words: threeWords((a, b, c) => `${a} ${b} ${c}`),
    unfinished: threeWords((a, b, c) => c.length >= 5 && `${a} ${b} ${c.slice(0, 3)}`),
    ...(wrong.size > 0 && {
      misspelt: threeWords((a, b, c) => wrong.has(a) && wrong.has(c) && `${misspell(a)} ${b} ${misspell(c)}`),
    }),
    joined: threeWords((a, b, c) => `${a}${b} ${c}`),
    split: threeWords((a, b) => a.length >= 8 && `${a.slice(0, 4)} ${a.slice(4)} ${b}`),
    asked: threeWords((a, b, c) => `where can i find the ${a} ${b} ${c}`),
  };
  return { documents, tracks: drawTracks(makers, count) };
}
