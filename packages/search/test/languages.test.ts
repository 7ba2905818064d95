import { createAnalyzer } from "@termata/search";
import snowball from "snowball-stemmers";
import { expect, it } from "vitest";
import { engineOf, textsOf } from "./helpers.js";

it.each([
  ["english", "The running horses", "this horse runs", "runni"],
  ["german", "Die Häuser der Städte", "ein Haus in der Stadt", "stadte"],
  ["french", "Les chevaux de l'école", "le cheval des ecole", "chevau"],
  ["spanish", "Las canciones de los niños", "una canción del niño", "ninos"],
  ["russian", "Книги о больших городах", "книга и большой город", "города"],
])("finds other forms of %s words with Snowball's stems and stop words", async (language, text, ...typed) => {
  const { stopwords } = await import(/* @vite-ignore */ `@orama/stopwords/${language}`);
  const stemmer = snowball.newStemmer(language);
  const analyzer = createAnalyzer({ stem: (word) => stemmer.stem(word), stopWords: stopwords });
  const engine = engineOf([text, stopwords.join(" ")], { analyzer });
  for (const one of typed) expect(textsOf(engine.find(one, { operator: "AND", typos: false })), one).toEqual([text]);
});
