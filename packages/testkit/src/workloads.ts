import { readFileSync } from "node:fs";
import type { Synset } from "./corpora.js";
import type { Pattern, SearchRequest, TermsRequest } from "./lucene.js";
import { Random } from "./random.js";
import type { Workload } from "./timing.js";

const PER_CLASS = 40;

/** Any seed gives work of the same kind. */
function draw<Request>(classes: Record<string, () => Request>, perClass: number): Workload<Request> {
  return Object.fromEntries(
    Object.entries(classes).map(([name, make]) => [name, Array.from({ length: perClass }, make)]),
  );
}

/** Patterns made from the words of a list that have 6 to 12 letters, none of them a capital. */
export function termWorkload(
  words: readonly string[],
  seed: number,
  perClass: number = PER_CLASS,
): Workload<TermsRequest> {
  const random = new Random(seed);
  const plain = words.filter((word) => /^[\p{Ll}\p{Lo}]{6,12}$/u.test(word));
  const word = (): string => random.pick(plain);
  const letter = (): string => random.pick(word());
  const typo = (w: string): string => {
    const at = random.below(w.length - 1);
    const [before, after, other] = [w.slice(0, at), w.slice(at), letter()];
    return (
      before +
      random.pick([after.slice(1), other + after, other + after.slice(1), after[1] + after[0] + after.slice(2)])
    );
  };
  const of =
    (kind: Pattern["kind"], write: (w: string) => string, more?: { maxEdits: number }) => (): TermsRequest => ({
      op: "terms",
      kind,
      pattern: write(word()),
      ...more,
    });
  return draw(
    {
      "fuzzy-1": of("fuzzy", typo, { maxEdits: 1 }),
      "fuzzy-2": of("fuzzy", typo, { maxEdits: 2 }),
      prefix: of("wildcard", (w) => `${w.slice(0, 4)}*`),
      wildcard: of("wildcard", (w) => `${w[0]}?${w[2]}*${w.slice(-2)}`),
      suffix: of("wildcard", (w) => `*${w.slice(-5)}`),
      infix: of("wildcard", (w) => `*${w.slice(1, 5)}*`),
      regexp: of(
        "regexp",
        (w) => `(${w.slice(0, 2)}|${word().slice(0, 3)})[^${letter()}]{2,6}(${w.slice(-2)}|${word().slice(-3)})`,
      ),
      "regexp-floating": of("regexp", (w) => `.*${w.slice(1, 3)}[${w[3]}${letter()}]+${w.slice(4, 6)}.?.?`),
    },
    perClass,
  );
}

/** Queries made from words that stand together in the `text` of documents. */
export function searchWorkload(
  documents: readonly Synset[],
  seed: number,
  perClass: number = PER_CLASS,
): Workload<SearchRequest> {
  const random = new Random(seed);
  const run = (length: number): string[] => {
    for (;;) {
      const words =
        random
          .pick(documents)
          .text.toLowerCase()
          .match(/[a-z]+/g) ?? [];
      const at = random.below(words.length);
      if (words.length - at >= length && words[at].length >= 6) return words.slice(at, at + length);
    }
  };
  const of = (length: number, write: (...words: string[]) => string) => (): SearchRequest => ({
    op: "search",
    field: "text",
    query: write(...run(length)),
  });
  const typo = (w: string): string => w.slice(0, 2) + w.slice(3);
  return draw(
    {
      term: of(1, (w) => w),
      or: of(3, (a, b, c) => `${a} ${b} ${c}`),
      and: of(3, (a, b, c) => `+${a} +${b} +${c}`),
      phrase: of(2, (a, b) => `"${a} ${b}"`),
      "fuzzy-1": of(1, (w) => `${typo(w)}~1`),
      "fuzzy-2": of(1, (w) => `${typo(w)}~2`),
      prefix: of(1, (w) => `${w.slice(0, 3)}*`),
      infix: of(1, (w) => `*${w.slice(1, 5)}*`),
      regexp: of(1, (w) => `/${w.slice(0, 2)}[a-z]+(ing|ed|s)/`),
    },
    perClass,
  );
}

/** Our name for each class of web queries, and its tag in their file. */
const WEB_CLASSES = {
  "web-the": "term",
  "web-or": "union",
  "web-and": "intersection",
  "web-phrase": "phrase",
  "web-and-or": "intersection_union",
  "web-not": "negated",
};

/**
 * What people typed into web search: `queries.txt` of quickwit-oss/search-benchmark-game (MIT), from the file that
 * `TERMATA_WEB_QUERIES` names. Without it there are no classes.
 */
export function webWorkload(): Workload<SearchRequest> {
  const file = process.env.TERMATA_WEB_QUERIES;
  if (!file) return {};
  const lines = readFileSync(file, "utf8").trim().split("\n");
  const queries = lines.map((line): { query: string; tags: string[] } => JSON.parse(line));
  return Object.fromEntries(
    Object.entries(WEB_CLASSES).map(([name, tag]) => [
      name,
      queries.filter(({ tags }) => tags[0] === tag).map(({ query }) => ({ op: "search", field: "text", query })),
    ]),
  );
}

/** Every text that a search box holds while these are typed into it. */
export function keystrokes(texts: readonly string[]): string[] {
  return texts.flatMap((text) => Array.from(text, (_, i) => text.slice(0, i + 1)));
}
