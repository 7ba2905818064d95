import { createAnalyzer, SearchEngine } from "@termata/search";

export const analyzers = { text: createAnalyzer({ foldAccents: true, stem: (word) => word.replace(/s$/, "") }) };

/** An engine that uses every part of version 1 of the format. Its sample file holds it. */
export function sampleEngine() {
  const fields = {
    title: { boost: 2 },
    text: { analyzer: analyzers.text },
    sku: { type: "keyword" },
    price: { type: "number" },
  };
  const engine = new SearchEngine({ fields, accelerate: true });
  engine.addAll([
    { id: 1, title: "Red fox", text: "Foxes like cafés", sku: "A-1", price: -2.5 },
    { id: "two", title: ["Dog", "Grey wolf"], text: "dogs and wolves 😀", price: 10 },
    { id: 3, title: "Removed" },
    { id: 4, title: Array.from({ length: 130 }, (_, i) => `w${i}`).join(" ") },
  ]);
  engine.add({ id: "später", title: "Late fox", sku: "B-2" });
  engine.remove(3);
  return engine;
}

/** An engine that uses what version 2 added. Its two sample files hold it. */
export function laterSampleEngine() {
  const fields = {
    title: { analyzer: createAnalyzer({ splitWords: true, stopWords: ["the"] }) },
    text: { analyzer: analyzers.text },
    notes: { positions: false },
    brand: { type: "keyword", search: false },
    added: { type: "date" },
    sold: { type: "boolean" },
  };
  const engine = new SearchEngine({ fields, store: ["title"], accelerate: true, synonyms: [["telly", "tv"]] });
  engine.addAll(
    Array.from({ length: 300 }, (_, id) => ({ id, notes: `${"common ".repeat(1 + (id % 3))}w${id} a b c d` })),
  );
  engine.add({
    id: "später",
    title: "the fs.readFile 😀",
    text: ["cafés", "tvs tv"],
    brand: "Acme",
    added: "2024-05-31",
    sold: true,
  });
  engine.remove(3);
  return engine;
}
