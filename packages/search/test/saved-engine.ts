import { createAnalyzer, SearchEngine } from "@termata/search";

export const analyzers = { text: createAnalyzer({ foldAccents: true, stem: (word) => word.replace(/s$/, "") }) };

/** An engine that uses every part of the saved format. The version 1 fixture holds it. */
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
