// Random documents with a field of every kind, and random searches of them.
import {
  BooleanQuery,
  BoostQuery,
  ConstantScoreQuery,
  createAnalyzer,
  FuzzyQuery,
  keywordAnalyzer,
  PhraseQuery,
  rewrites,
  TermInSetQuery,
  TermQuery,
  TermRangeQuery,
  WildcardQuery,
} from "@termata/search";
import { stemmer } from "stemmer";

/** It gives empty terms, terms with spaces, gaps, and two terms at one position. */
const byCommas = {
  analyze: (text) =>
    [...text.matchAll(/(?<=^|,)[^,]*/g)].flatMap(({ 0: term, index: start }, i) => {
      const token = { term, start, end: start + term.length, position: i + (i >> 1) };
      return term.includes(" ") ? [token, { ...token, term: term.replaceAll(" ", "|") }] : [token];
    }),
};

export const FIELDS = {
  title: { boost: 2 },
  body: { analyzer: createAnalyzer({ stem: stemmer, stopWords: ["the", "of"], foldAccents: true }) },
  code: { analyzer: createAnalyzer({ splitWords: true }) },
  list: { analyzer: byCommas, search: false },
  line: { analyzer: keywordAnalyzer, search: false },
  note: { positions: false, search: false },
  "maker.name": { type: "keyword" },
  price: { type: "number" },
  stars: { type: "number", search: false },
  added: { type: "date" },
  inStock: { type: "boolean" },
};

const WORDS = "the of module modules modular run running runs cat cot cart Café cafe 𐐨x 上 海 9".split(" ");
const NAMES = ["fs.readFile", "readFileSync", "read", "file", "max_retries", "C++", "C", "abc123"];
const MAKERS = ["Acme", "acme", "Bolt Ltd", "", "ｚ", "😀", "a*", 'q"\\', "9", "__proto__"];
const PRICES = [-1.5, 0, -0, 9, 10, 0.1 + 0.2, 1e21, 2 ** 53 + 2];
const DATES = ["2023-12-31T23:59:59.999Z", "2024", "2024-02-29", "2024-05-31T10:00+02:00", new Date(-1e12), 1.8e12];
const DAYS = ["2023", "2024", "2024-02", "2024-02-29", "2024-05-31"];

export function randomDocument(random, id) {
  const some = (pieces, most, gap = " ") =>
    Array.from({ length: random.below(most) }, () => random.pick(pieces)).join(gap);
  const any = (make) =>
    random.pick([() => undefined, () => null, make, make, make, () => [make(), null, make(), make()]])();
  return {
    id,
    title: any(() => some(WORDS, 5)),
    body: any(() => some(WORDS, random.pick([9, 90]))),
    code: any(() => some(NAMES, 4)),
    list: any(() => some(["a b", "a|b", "cat", "", "_"], 7, ",")),
    line: any(() => random.pick(MAKERS)),
    note: any(() => some(WORDS, 5)),
    maker: any(() => ({ name: random.pick(MAKERS) })),
    price: any(() => random.pick(PRICES)),
    stars: any(() => random.below(9) / 2),
    added: any(() => random.pick(DATES)),
    inStock: any(() => random.below(2) === 0),
  };
}

/** `isPerShard` leaves in the queries that each shard expands for itself. */
export function randomQuery(random, engine, isPerShard, depth = 2) {
  const word = () => random.pick(WORDS);
  const inText = () => random.pick(["", "title:", "body:"]);
  const parse = (text) => engine.parse(text, { operator: random.pick(["AND", "OR"]) });
  const constant = [rewrites.constantScoreBlended, rewrites.constantScoreBoolean, rewrites.constantScoreAuto()];
  const expanding = [rewrites.scoringBoolean, rewrites.topTermsScoring(2), rewrites.topTermsBoostOnly(3)];
  const rewrite = random.pick(isPerShard ? [...constant, ...expanding] : constant);
  const leaves = [
    () => parse(`${inText()}${word()} note:${word()}`),
    () => parse(`${inText()}"${word()} ${word()} ${random.pick(["", word()])}"~${random.pick([0, 0, 1, 3])}`),
    () => parse(`code:"${random.pick(NAMES)} ${random.pick(["", ...NAMES])}"`),
    () =>
      parse(
        inText() + random.pick(["module*", "*un*", "c?t", "/c~at/", "/[\\d\\/]+/", "/.*a.*&c.*/", "[cat TO run}", "*"]),
      ),
    () =>
      parse(random.pick(["*:*", "price:9", "price:>0", "price:[* TO 0.3]", "price:1e21", "price:*", "inStock:true"])),
    () => parse(`added:${random.pick(["", ">", "<="])}${random.pick(DAYS)}`),
    () => new TermQuery(random.pick(["maker.name", "line", "price", "unknown"]), random.pick(MAKERS)),
    () => new TermQuery("body", word(), { asWritten: true }),
    () => new TermInSetQuery(random.pick(["maker.name", "line", "price"]), [random.pick(MAKERS), random.pick(MAKERS)]),
    () => new TermRangeQuery("maker.name", { gt: random.pick(MAKERS), lte: random.pick(MAKERS) }),
    () => new TermRangeQuery("price", { gt: random.pick([-Infinity, 0, Infinity]), lte: random.pick([9, Infinity]) }),
    () =>
      new PhraseQuery("list", [random.pick(["a b", "a|b", "cat"]), random.pick(["", "_"])], {
        positions: [0, 1 + random.below(2)],
      }),
    () => parse(`list:"${random.pick(["a b", "a b,cat", "_,a b", "cat,_,a b"])}"`),
    () =>
      new WildcardQuery(random.pick(["maker.name", "list", "body"]), random.pick(["a\\*", "*\\\\", "* *", "?", "r*"]), {
        rewrite,
      }),
    () =>
      new FuzzyQuery(random.pick(["title", "body"]), word(), {
        maxEdits: 1 + random.below(2),
        ...(isPerShard ? {} : { rewrite: rewrites.constantScore }),
      }),
  ];
  const kind = depth === 0 ? 0 : random.below(5);
  if (kind <= 1) return random.pick(leaves)();
  const inner = () => randomQuery(random, engine, isPerShard, depth - 1);
  if (kind === 2)
    return random.pick([new BoostQuery(inner(), random.pick([0, 0.5, 3])), new ConstantScoreQuery(inner())]);
  const rarely = () => (random.below(3) === 0 ? [inner()] : []);
  const should = Array.from({ length: random.below(4) }, inner);
  const minimumShouldMatch = random.pick([0, 0, 0, 1, 2]);
  return new BooleanQuery({ must: rarely(), filter: rarely(), mustNot: rarely(), should, minimumShouldMatch });
}

export function randomOptions(random) {
  const maybe = (value) => (random.below(3) === 0 ? value : undefined);
  const key = () => ({
    field: random.pick(["maker.name", "price", "added", "inStock"]),
    order: random.pick(["asc", "desc"]),
  });
  const filters = [
    { "maker.name": [random.pick(MAKERS), random.pick(MAKERS), null] },
    { price: { gte: 0, lt: 10 }, inStock: true },
    { price: [0, 1e21], title: null },
    { added: [random.pick(DAYS), { lt: random.pick(DATES) }] },
    { added: null },
    { inStock: [] },
    new TermQuery("title", "cat"),
  ];
  const facets = [
    { "maker.name": { limit: random.pick([0, 3, Infinity]) }, inStock: {} },
    { price: {}, added: { limit: 2 } },
    { price: { ranges: [{ lte: 0 }, { gt: 0, lt: Infinity }] }, added: { ranges: [{ gte: "2024", lte: "2024-02" }] } },
    { "maker.name": { ranges: [{ gte: "a" }] }, price: { ranges: [] } },
  ];
  return {
    limit: Infinity,
    documents: random.below(4) === 0,
    filter: maybe(random.pick(filters)),
    sort: maybe([key(), key()].slice(random.below(2))),
    facets: maybe(random.pick(facets)),
    boostBy: maybe("stars"),
    highlight: maybe(true),
  };
}
