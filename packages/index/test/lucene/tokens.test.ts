import { standardAnalyzer } from "@termata/index";
import { LUCENE_VERSIONS, Lucene, Random, wordnet } from "@termata/testkit";
import { afterAll, describe, expect, it } from "vitest";

describe.each(LUCENE_VERSIONS)("Lucene %s", (version) => {
  const lucene = new Lucene(version);
  afterAll(() => lucene.close());

  async function expectLikeLucene(text) {
    const line = ({ term, start, end }) => `${start}-${end} ${term}`;
    const theirs = (await lucene.tokens(text)).map((token) => line({ ...token, term: token.term.normalize() }));
    expect(standardAnalyzer.analyze(text).map(line).join("\n"), text.slice(0, 40)).toBe(theirs.join("\n"));
  }

  it("gives Lucene's tokens on all of WordNet", async () => {
    const lines = wordnet().flatMap(({ title, text }) => [title, text]);
    for (let at = 0; at < lines.length; at += 5000) await expectLikeLucene(lines.slice(at, at + 5000).join("\n"));
  });

  it.each([
    ["German", "Die Straßenbahn fährt um 7:45 Uhr; Müllers GRÖẞTE Sorge: 1.234,56 € für’s Öl, z.B. E-Mail."],
    ["Russian", "Ёжик шёл по лесу — и нашёл 3,5 кг грибов. Кто-то сказал: «Т.е. хватит!»"],
    ["Greek and Turkish", "Ο ΔΡΟΜΟΣ προς την Αθήνα· İstanbul'da ILIK bir gün."],
    ["Arabic", "ذهبَ الولدُ إلى المدرسةِ، واشترى ٣٫٥ كيلو من التفّاح بـ١٢٬٠٠٠ ليرة؟"],
    ["Hebrew and Hindi", "דו\"ח של ג'ירפה, בְּרֵאשִׁית। यह हिंदी में १२३ वाक्य है।"],
    ["Thai", "วันนี้อากาศดีมาก ฉันไปตลาดเวลา ๐๙.๓๐ น. ซื้อผลไม้ๆ ฯลฯ ສະບາຍດີ ខ្មែរ"],
    ["Chinese", "我们在２０２６年用Termata搜索𠮷祥的文本，效果很好。"],
    ["Japanese", "東京タワーで人々がコーヒーを飲み、ｶﾀｶﾅとゲーム・センターの話をした。"],
    ["Korean", "오늘은 날씨가 좋아서 3시에 공원에 갔습니다. 한글"],
    ["emoji", "I ❤️ you👍🏽 👨‍👩‍👧‍👦🇯🇵🇧🇷 1️⃣ #️⃣ ☺︎ ©2026 ★♪ 🏴󠁧󠁢󠁳󠁣󠁴󠁿 🏳️‍🌈"],
    ["long words", `${"a".repeat(600)} ${"a.".repeat(300)} ${"𐐨".repeat(300)} ${"ก".repeat(300)}`],
  ])("gives Lucene's tokens on %s", (_, text) => expectLikeLucene(text));

  it("gives Lucene's tokens on random mixtures of every class of character", async () => {
    const random = new Random();
    const chars = [
      ..."aB1 .,:'\"_אבアก中あ한#*-©™ℹ😀👍🇩🇪☺Σ",
      // Lucene 10 joins a skin tone to whatever is before it.
      ...(version === "8" ? ["🏽"] : []),
      "\u0301",
      "\u0e31",
      "\u200d",
      "\ufe0f",
      "\ufe0e",
      "\u20e3",
      "\u00ad",
      "\u200b",
      "\u{e0067}",
      "\u{e007f}",
    ];
    for (let i = 0; i < 300; i++)
      await expectLikeLucene(Array.from({ length: 100 }, () => random.text(chars, 1, 7)).join(" "));
  });
});
