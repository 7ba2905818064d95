import type { ClusterEngine } from "@termata/opensearch";
import { createAnalyzer } from "@termata/search";
import { Random, wordnet } from "@termata/testkit";
import { cranfield, knownItems } from "@termata/testkit/relevance";
import { stemmer } from "stemmer";
import { beforeAll, describe, expect, it } from "vitest";
import { rankingsOf, suggestionsShared } from "./closeness.js";
import { errorOf, idsOf, onEachVersion } from "./helpers.js";

const fields = ["title", "text"];
const items = knownItems(
  wordnet().filter((_, i) => i % 6 === 0),
  new Random(),
  60,
);
const questions = cranfield();

onEachVersion(({ both }) => {
  describe.each([items, ...(questions ? [questions] : [])])(
    "is close to the embedded engine %#",
    ({ documents, tracks }) => {
      let engines: Awaited<ReturnType<typeof both>>;
      beforeAll(async () => {
        engines = await both({ fields, shards: 2 }, documents);
      });

      const held = ["cranfield", "title", "words", "unfinished", "misspelt"].filter((name) => name in tracks);
      it.each(held)("within 0.03 of its nDCG@10 on the track %s", async (name) => {
        const { embedded, cluster } = await rankingsOf(engines, tracks[name]);
        expect(cluster).toBeGreaterThan(embedded - 0.03);
      });

      it("for a pasted paragraph, whose words the index has, within the cluster's clauses", async () => {
        const long = documents.filter(({ text }) => text.split(" ").length > 25).slice(0, 8);
        expect(long).toHaveLength(8);
        for (const { id, text } of long) {
          expect(idsOf(await engines.cluster.find(text))).toContain(id);
          expect(idsOf(await engines.cluster.find(`${text} ${text} ${text}`))).toContain(id);
        }
      });

      it("in its suggestions", async () => {
        const texts = ["t", "pr", "con", "flow", "presure", "bondary lay", "the ", "zzzzzz"];
        // The samples differ from run to run, and a short prefix has many terms that are almost as common as its tenth.
        expect(await suggestionsShared(engines, texts)).toBeGreaterThan(0.8);
      });
    },
  );

  describe("the search box", () => {
    const texts = [
      ...[
        "tea is hot and green is calm",
        "we all like green tea very much",
        "海上",
        "我住在上海",
        "Wireless keyboard",
        "Wireless mouse",
      ],
      ...[
        "JSON.stringify(value)",
        "max_retries",
        "Kant's essays",
        "ShoppingCartButton",
        "ฉันชอบดื่มกาแฟร้อน",
        "Ice cream",
        "Notebook",
      ],
      ...[
        "crème brûlée",
        "Ask O’Sullivan",
        "Ver\u00adsi\u00adche\u00adrung",
        "vim editor",
        "via Rome",
        "a television set",
      ],
    ];
    const documents = [
      ...texts.map((text, id) => ({ id, text, size: id + 1000, isOpen: id % 2 === 0 })),
      { id: "code", code: "ABC-1234", body: "The runners were running" },
    ];
    const options = {
      fields: {
        text: {},
        body: { analyzer: createAnalyzer({ stem: stemmer, stopWords: ["the"] }), positions: false },
        code: { type: "keyword" },
        size: { type: "number" },
        isOpen: { type: "boolean" },
      },
      synonyms: [["tv", "television"]],
    };
    let engines: Awaited<ReturnType<typeof both>>;
    let cluster: ClusterEngine;
    beforeAll(async () => {
      engines = await both(options, documents);
      ({ cluster } = engines);
    });

    it.each([
      ...[
        "green tea",
        "wirel keyb",
        "keybp",
        "stringify ",
        "retries ",
        "kant essays",
        "button",
        "กาแฟ",
        "上海",
        "icecream",
        "note book",
      ],
      ...[
        "creme brulee",
        "o'sul",
        "versicherung",
        "abc-1234",
        "abc1234",
        "vim ",
        "wireles mose ",
        "tv ",
        "the runs ",
        "1003",
        "value.stringify",
      ],
    ])("finds and highlights for %j what the embedded one does", async (text) => {
      for (const operator of ["OR", "AND"]) {
        const view = ({ total, hits }) => [total, hits[0]?.id, hits[0]?.highlights];
        const expected = engines.embedded.find(text, { operator, highlight: true });
        expect(view(await cluster.find(text, { operator, highlight: true })), operator).toEqual(view(expected));
        if (operator === "OR") expect(expected.total).toBeGreaterThan(0);
      }
    });

    it("takes the options of the embedded one", async () => {
      const refined = {
        filter: { isOpen: true },
        sort: [{ field: "size", order: "desc" }],
        facets: { isOpen: {} },
        offset: 1,
        limit: 2,
      };
      expect(await cluster.find("", refined)).toEqual(engines.embedded.find("", refined));
      expect((await cluster.find("wireles mose ", { typos: false, operator: "AND" })).total).toBe(0);
      expect(idsOf(await cluster.find("rodent ", { synonyms: [["rodent", "mouse"]] }))).toEqual([5]);
      expect(await errorOf(cluster.find("a", { typos: "no" }))).toBeInstanceOf(TypeError);
    });

    it.each(["vim ", "wireles ", "keyboard "])(
      "counts a facet of %j as the total after a click on it",
      async (text) => {
        const { facets } = await cluster.find(text, { facets: { isOpen: {} } });
        for (const isOpen of [false, true]) {
          const { total } = await cluster.find(text, { filter: { isOpen } });
          expect(total).toBe(facets.isOpen.find(({ value }) => value === isOpen)?.count ?? 0);
          expect(total).toBe(engines.embedded.find(text, { filter: { isOpen } }).total);
        }
      },
    );

    it("suggests nothing from a hidden document", async () => {
      const filter = { isOpen: false };
      for (const text of ["vi", "keyboard", "wireles"])
        expect(await cluster.suggest(text, { filter })).toEqual(engines.embedded.suggest(text, { filter }));
    });

    it("answers any text", async () => {
      const random = new Random();
      const pasted = Array.from({ length: 300 }, () => random.text("aeinst", 2, 12)).join(" ");
      for (const text of ['"(*?\\', "\ud83d", "a\ufdd0b", "x".repeat(5000), "_".repeat(300), pasted, texts.join(" ")]) {
        const [found, expected] = [await cluster.find(text), engines.embedded.find(text)];
        expect(found.total > 0, text).toBe(expected.total > 0);
        expect(await cluster.suggest(text), text).toEqual(engines.embedded.suggest(text));
      }
    });
  });
});
