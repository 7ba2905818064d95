import { createAnalyzer, IndexReader } from "@termata/index";

export const stemming = createAnalyzer({ splitWords: true, stopWords: ["the"], stem: (word) => word.slice(0, 3) });

/** A field of every kind. */
export const OPTIONS = {
  fields: {
    text: {},
    code: { analyzer: stemming },
    tags: { type: "keyword", positions: false },
    price: { type: "number" },
    added: { type: "date" },
    sold: { type: "boolean" },
  },
};

const PIECES = ["the ", "the ", "a", "b", "Cd", "e ", " ", ".", "_", "7", "é", "😀", "𠀀", "\ud800"];

/** A document for `OPTIONS`, in which any field may be missing or an array. */
export function randomDocument(random, id) {
  const some = (make) => random.pick([make, make, () => undefined, () => [make(), null, make()]])();
  return {
    id,
    text: some(() => random.text(PIECES, 0, random.pick([9, 40, 40, 40, 900]))),
    code: some(() => random.text(PIECES, 0, 12)),
    tags: some(() => random.text(PIECES, 0, 2)),
    price: some(() => random.below(50) - 9.5),
    added: some(() => random.below(1e12)),
    sold: some(() => random.below(2) === 0),
  };
}

/** Every live posting of every field, and the documents that they name. */
export function contentsOf(writer) {
  const reader = new IndexReader(writer);
  return writer.fields.map(({ name }) =>
    [...new Set(reader.dictionaries(name).flatMap((dictionary) => [...dictionary]))]
      .sort()
      .flatMap((term) => reader.postings(name, term).map((posting) => [term, posting, reader.get(posting.id)])),
  );
}
