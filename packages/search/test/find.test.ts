import { createAnalyzer, highlightHtml, SearchEngine } from "@termata/search";
import { stemmer } from "stemmer";
import { describe, expect, it } from "vitest";
import { engineOf, errorLike, KEYWORD, textsOf } from "./helpers.js";

const ALL = { operator: "AND" };
const STRICT = { typos: false };
const SPLITTING = { analyzer: createAnalyzer({ splitWords: true }) };
const padded = (text, words = 40) => `${text}${" filler".repeat(words)}`;
const find = (texts, text, options, field) => textsOf(engineOf(texts, field).find(text, options));

/** An analyzer of somebody's own, whose tokens are the matches of `pattern`. */
const matching = (pattern) => ({
  analyzer: {
    analyze: (text) =>
      Array.from(text.matchAll(pattern), (match, position) => {
        const term = match[1] ?? match[0];
        return { term: term.toLowerCase(), start: match.index, end: match.index + term.length, position };
      }),
  },
});

function titled(documents, title = {}) {
  const engine = new SearchEngine({ fields: { title, text: {} } });
  engine.addAll(documents.map(([title, text], id) => ({ id, title, text })));
  return (text, options) => engine.find(text, options).hits.map(({ id }) => id);
}

describe("ranking", () => {
  it.each([
    ["words that stand together", "green tea", ["tea is hot and green is calm", "we all like green tea very much"]],
    ["words in order", "green tea", ["the tea green pot", "the green tea pot"]],
    ["words that are near", "green tea ", ["green a b c d e f tea", "green a tea b c d e f"]],
    ["three in a row", "big green tea", ["big green pot green tea", "green pot big green tea"]],
    ["the rare word", "common rare", ["common a", "common b", "common c", "rare d"]],
    ["both words", "green tea", ["green green green", "tea tea tea", "tea that is not at all very green"]],
    ["a field that is the query", "green tea", ["green tea green tea green tea", "green tea"]],
    ["the word before its completions", "car", ["carpet", "cars", "a red car"]],
    ["the shortest completion", "bluebi", [...Array.from({ length: 10 }, (_, i) => `bluebird${i}x77`), "bluebird"]],
    ["the shortest completion of three letters", "blu", ["bluebird3x77", "bluebirds", "bluebird"]],
    ["one typo before two", "gardan ", ["gordon", "garden", "garden"]],
    ["the sequence typed", "上海", ["海上", "上午", "我住在上海"]],
    ["the spelling as typed", "resume ", ["résumé", "resume"]],
    ["the accents as typed", "résumé ", ["resume", "résumé"]],
    ["the words before their join", "note book ", ["a notebook", "note book"]],
  ])("puts first %s", (_, text, texts) => {
    expect(find(texts, text)[0]).toBe(texts.at(-1));
  });

  it("heeds boosts, even for a completion", () => {
    const documents = [
      ["Notes", padded("install")],
      ["Installation", padded("setup")],
    ];
    expect(titled(documents, { boost: 3 })("install")).toEqual([1, 0]);
    const crossed = [
      ["lamp", "desk"],
      ["desk", "lamp"],
    ];
    expect([3, 0.3].map((boost) => titled(crossed, { boost })("lamp"))).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  it("puts a heading before a short section that mentions it", () => {
    const others = Array.from({ length: 5 }, () => ["other things here", padded("other", 100)]);
    const search = titled([
      ["An error", "See fs.readFileSync."],
      ["fs.readFileSync(path, options)", padded("Reads")],
      ...others,
    ]);
    expect(
      ["readFileSync", "fs.readFileSync", "read file sync", "readFileSnyc"].map((text) => search(text)[0]),
    ).toEqual([1, 1, 1, 1]);
  });

  it("sees neighbours across a stop word, and ranks a word above its stem", () => {
    const english = { analyzer: createAnalyzer({ stopWords: ["of"], stem: stemmer }) };
    expect(find(["america x bank", "bank of america"], "bank of america", ALL, english)[0]).toBe("bank of america");
    expect(find(["loaded", "loading", "leading"], "loading ", {}, english)).toEqual(["loading", "loaded"]);
  });

  it("does not take one token for two neighbours", () => {
    expect(find(["new", "new news"], "new ne")[0]).toBe("new news");
  });
});

describe("matching", () => {
  it.each([
    ["wirel keyb", ["Wireless keyboard", "Wireless mouse"]],
    ["keybp", ["Wireless keyboard", "Wireless mouse"]],
    ["wireles kyeboard ", ["Wireless keyboard", "Wireless mouse"]],
    ["jirafe ", ["giraffe", "carafes"]],
    ["kant essays", ["Kant's essays", "Hume's essays"]],
    ["kant's essays", ["Kant: essays", "Hume's essays"]],
    ["node streams", ["Node.js streams", "Java streams"]],
    ["buffer.toString", ["buffer: buf.toString()", "buffer"]],
    ["ShoppingCartButton", ["a shopping cart button", "a button"]],
    ["上海", ["我住在上海", "海上", "上午"]],
    ["上海市", ["在上海市", "上海的海市"]],
    ["東京 タワー", ["東京タワーに行く", "京東タワー"]],
  ])("finds all of %j only in the first", (text, texts) => {
    expect(find(texts, text, ALL)).toEqual([texts[0]]);
  });

  const TEXTS = {
    "JSON.stringify(value)": ["stringify", "json", "stringi"],
    max_retries: ["retries", "maxRetries", "max retries"],
    "ASP.NET Core": [".NET", "aspnet"],
    "info@orchard.example": ["orchard"],
    sha256: ["256", "sha", "sha-256"],
    "l'eau": ["eau"],
    ShoppingCartButton: ["button", "cart", "shopping cart button"],
    ฉันชอบดื่มกาแฟร้อน: ["กาแฟ"],
    コーヒーカップ: ["カップ", "ｶｯﾌﾟ"],
    서울에서: ["서울"],
    "Ice cream": ["icecream", "icecrea"],
    Notebook: ["note book", "note-book"],
    "Bolt ABC-1234": ["abc1234"],
    "crème brûlée": ["creme brulee", "CRÈME", "cre\u0300me", "cremebrulee"],
    "Ask O’Sullivan": ["o'sul", "osullivan", "sullivan"],
    "Ver\u00adsi\u00adche\u00adrung": ["versicherung", "versi\u200dcherung"],
    Straße: ["strasse", "stras"],
    ｗｉｄｅ: ["wide"],
    oﬃce: ["office"],
    plain: ["ｐｌａｉｎ", "plaín"],
  };
  const engine = engineOf(Object.keys(TEXTS));
  const saved = SearchEngine.fromBytes(engine.toBytes());
  const cases = Object.entries(TEXTS).flatMap(([text, typed]) => typed.map((one) => [text, one]));

  it.each(cases)("finds %j for %j, with no typos", (text, typed) => {
    expect(textsOf(engine.find(typed, { ...ALL, ...STRICT }))).toEqual([text]);
    expect(textsOf(saved.find(typed))[0]).toBe(text);
    if (typed !== "icecrea") expect(textsOf(engine.find(`${typed} `, STRICT))[0]).toBe(text);
  });

  it("finds keywords in any case and by their words, and the whole one first", () => {
    const texts = ["ABC-12345", "XYZ-1", "ABC-1234", "Acme Corp", "上海市", "海上", "++"];
    const first = (text) => find(texts, text, { ...ALL, ...STRICT }, KEYWORD)[0];
    expect(["abc-1234", "abc1234", "ABC 1234 ", "corp", "acme co", "上海", "++"].map(first)).toEqual([
      ...Array(3).fill("ABC-1234"),
      "Acme Corp",
      "Acme Corp",
      "上海市",
      "++",
    ]);
    expect(find(["C", "C#", "C++"], "c++", {}, KEYWORD)[0]).toBe("C++");
  });

  it("finds numbers as they are", () => {
    expect(find([9.5, 95, 10], "9.50", {}, { type: "number" })).toEqual([9.5]);
    expect(["2026 ", "314 ", "3.14 "].map((text) => find(["2025", "12026", "3.14"], text))).toEqual([[], [], ["3.14"]]);
  });

  it.each(["C", "C#", "C++"])("tells %s from the others with splitWords", (name) => {
    for (const text of [name, `${name} `, `learn ${name}`])
      expect(find(["Learn C#", "Learn C++", "Learn C"], text, {}, SPLITTING)[0]).toBe(`Learn ${name}`);
  });

  it("finds a part with splitWords, even where it is a word too", () => {
    expect(find(["ShoppingCartButton", "button"], "button ", {}, SPLITTING)).toEqual(["button", "ShoppingCartButton"]);
  });

  it("keeps typos and insides from flooding a word that is spelled rightly", () => {
    const texts = ["vim", "via", "gvim", "vimscript"].flatMap((word) => Array(100).fill(`${word} editor`));
    expect(engineOf(texts).find("vim ").total).toBe(100);
    expect(find(["tree", "street", "trees", "true"], "tree ")).toEqual(["tree"]);
  });

  it("does not respell a stop word for a keyword field", () => {
    const shop = new SearchEngine({
      fields: { text: { analyzer: createAnalyzer({ stopWords: ["the"] }) }, tag: KEYWORD },
    });
    shop.addAll([
      { id: 1, text: "dog", tag: "pet" },
      { id: 2, text: "theory", tag: "leather" },
    ]);
    expect([shop.find("the dog ").total, shop.find("the dog", ALL).total, shop.find("the").total]).toEqual([1, 1, 1]);
  });

  it.each([
    [false, []],
    [0, []],
    [1, ["garden"]],
    [2, ["garden", "gordon"]],
    [true, ["garden", "gordon"]],
  ])("forgives as many typos as %j", (typos, expected) => {
    expect(find(["gordon", "garden"], "gardan ", { typos })).toEqual(expected);
  });

  it("matches every document for blank text, and none for signs alone", () => {
    expect(["", " \n", "?!"].map((text) => engineOf(["a", "b"]).find(text).total)).toEqual([2, 2, 0]);
  });

  it("reads the start of a very long text", () => {
    const long = Array.from({ length: 10_000 }, (_, i) => `w${i}`).join(" ");
    expect([long, "_".repeat(99_000), "x".repeat(99_000)].map((text) => find(["w7", "y"], text))).toEqual([
      ["w7"],
      [],
      [],
    ]);
  });

  it("refuses options that it cannot read", () => {
    const refused = (options) => expect(() => engineOf(["a"]).find("a", options));
    refused({ typos: "1" }).toThrow(errorLike("TypeError", { message: /typos/ }));
    refused({ typos: -1 }).toThrow(errorLike("RangeError", { message: /typos/ }));
    refused({ synonyms: ["tv", "television"] }).toThrow(errorLike("TypeError", { message: /synonyms\[0\]/ }));
    refused({ synonyms: [["tv", " "]] }).toThrow(errorLike("RangeError", { message: /synonyms\[0\]\[1\]/ }));
  });
});

describe.each(["find", "searchText"])("%s, with an analyzer of one's own", (box) => {
  const all = (texts, text, field) => textsOf(engineOf(texts, field)[box](text, ALL));

  it("requires each word that the analyzer makes of one", () => {
    for (const text of ["path.join", "path.join ", "path.jo"])
      expect(all(["path", "path.join", "join"], text, matching(/[^\s.]+/g))).toEqual(["path.join"]);
    expect(all(["path", "path.join", "join"], "path.join", SPLITTING)).toEqual(["path.join"]);
  });

  it("takes a token that covers several words", () => {
    expect(all(["wi-fi on", "wi on"], "wi-fi on", matching(/\S+/g))).toEqual(["wi-fi on"]);
  });

  it("requires all of overlapping tokens", () => {
    expect(all(["上海人", "在上海市"], "上海市", matching(/(?=(..))/g))).toEqual(["在上海市"]);
  });
});

describe("synonyms", () => {
  const synonyms = [
    ["tv", "television"],
    ["NYC", "New York", "the big apple"],
  ];
  const texts = ["a television", "a tv", "in New York", "in nyc", "york is new"];
  const engine = engineOf(texts, {}, { synonyms });

  it("finds the others of a group, of one word or several, after what was typed", () => {
    expect(textsOf(engine.find("TV"))).toEqual(["a tv", "a television"]);
    expect(textsOf(engine.find("nyc"))).toEqual(["in nyc", "in New York"]);
    expect(textsOf(engine.find("in the big apple", ALL)).sort()).toEqual(["in New York", "in nyc"]);
    expect(textsOf(engine.find("new york ", ALL))).toContain("in nyc");
  });

  it("takes those of a search in place of the engine's", () => {
    expect(textsOf(engine.find("tv ", { synonyms: [["tv", "york"]] })).sort()).toEqual([
      "a tv",
      "in New York",
      "york is new",
    ]);
  });

  it("goes through the analyzer of each field", () => {
    const english = { analyzer: createAnalyzer({ stopWords: ["of"], stem: stemmer }) };
    const options = {
      synonyms: [
        ["usa", "united states of america"],
        ["tv", "television"],
      ],
    };
    expect(
      find(["televisions", "united states of america", "america united"], "usa tv ", options, english),
    ).toHaveLength(2);
    expect(find(["New York", "York"], "nyc", { synonyms }, KEYWORD)).toEqual(["New York"]);
  });
});

describe("records that are hidden or removed", () => {
  const documents = [
    { id: 1, text: "via", team: "a" },
    { id: 2, text: "vim", team: "b" },
  ];
  const engineWith = (some) => {
    const engine = new SearchEngine({ fields: { text: {}, team: { ...KEYWORD, search: false } } });
    engine.addAll(some);
    return engine;
  };

  it("settle how a word is read while a filter hides them, but not once they are removed", () => {
    const engine = engineWith(documents);
    expect([textsOf(engine.find("vim ")), textsOf(engine.find("vim ", { filter: { team: "a" } }))]).toEqual([
      ["vim"],
      [],
    ]);
    engine.remove(2);
    expect(textsOf(engine.find("vim "))).toEqual(["via"]);
  });
});

describe("highlights", () => {
  const marked = (text, typed, field, options) => {
    const [hit] = engineOf([text], field).find(typed, { highlight: true, ...options }).hits;
    return highlightHtml(text, hit.highlights.text).replace(/<\/?mark>/g, "|");
  };

  it.each([
    ["Wireless keyboard", "keyb", "Wireless |keyboard|"],
    ["Wireless keyboard", "wirless keybp", "|Wireless| |keyboard|"],
    ["ShoppingCartButton", "button", "ShoppingCart|Button|"],
    ["ShoppingCartButton", "shopp", "|Shopping|CartButton"],
    ["fs.readFileSync()", "readFileSnyc", "fs.|readFileSync|()"],
    ["JSON.stringify.call", "stringi", "JSON.|stringify|.call"],
    ["ฉันชอบดื่มกาแฟร้อน", "กาแฟ", "ฉันชอบดื่ม|กาแฟ|ร้อน"],
    ["กาแฟร้อนกาแฟเย็น", "กาแฟ", "|กาแฟ|ร้อน|กาแฟ|เย็น"],
    ["我住在上海", "上海", "我住在|上海|"],
    ["İ.Cre\u0300me.brûlée", "creme ", "İ.|Cre\u0300me|.brûlée"],
    ["𝐱.straße_x", "strasse ", "𝐱.|straße|_x"],
    ["cream, ice cream, ice", "icecream", "cream, |ice| |cream|, ice"],
    ["A notebook", "note book", "A |notebook|"],
    ["flow and flaw", "flow ", "|flow| and flaw"],
  ])("of %j for %j", (text, typed, expected) => {
    expect(marked(text, typed)).toBe(expected);
    expect(marked(text, typed, { analyzer: createAnalyzer({ foldAccents: true }) })).toBe(expected);
  });

  it("mark parts with splitWords, in keywords, and in arrays", () => {
    expect(marked("fs.readFileSync", "file ", SPLITTING)).toBe("fs.read|File|Sync");
    expect(marked("Acme Corp", "corp", KEYWORD)).toBe("Acme |Corp|");
    const [hit] = engineOf([["a", "max_retries"]]).find("retries", { highlight: true }).hits;
    expect(hit.highlights).toEqual({ text: [{ start: 4, end: 11, index: 1 }] });
  });

  it("mark a synonym where it stands whole", () => {
    expect(marked("New in New York", "nyc", {}, { synonyms: [["nyc", "new york"]] })).toBe("New in |New| |York|");
  });
});

describe("smaller indexes", () => {
  const texts = ["tea is hot and green is calm", "we all like green tea very much", "ice cream", "我住在上海"];

  it("ranks text that is not stored as it does stored text", () => {
    const ranked = (options) => engineOf(texts, {}, options).find("green tea", { documents: false }).hits;
    expect(ranked({ store: [] })).toEqual(ranked({}));
    expect(engineOf(texts, {}, { store: [] }).find("green tea", { highlight: true }).hits[0].highlights).toEqual({});
  });

  it("takes words in one field for neighbours where there are no positions", () => {
    const search = (text) => find(texts, text, { ...ALL, highlight: true }, { positions: false });
    expect(["green tea", "icecream", "上海"].map((text) => search(text).length)).toEqual([2, 1, 1]);
  });
});

describe("parseFind", () => {
  const engine = engineOf(["green tea", "green things", "other"]);

  it("is explained by its words, their readings and their order", () => {
    const { score, terms, parts } = engine.explain(engine.parseFind("gren tea"), 0);
    expect(score).toBe(engine.find("gren tea").hits[0].score);
    expect(terms.map(({ term }) => term)).toEqual(["green", "tea"]);
    const [sum, coverage, boost] = parts[0].parts;
    expect(sum.value * coverage.value * boost.value).toBeCloseTo(score);
    expect(JSON.stringify(sum)).toMatch(/with a typo.*next to/);
    expect(engine.explain(engine.parseFind("gren tea"), 2).matches).toBe(false);
  });

  it("equals the same text with the same options", () => {
    const query = engine.parseFind("tea");
    const others = [engine.parseFind("tea"), engine.parseFind("tea "), engine.parseFind("tea", STRICT)];
    expect(others.map((other) => query.equals(other))).toEqual([true, false, false]);
    expect(query.hashCode()).toBe(others[0].hashCode());
  });
});
