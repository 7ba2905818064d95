import { type Synset, wordnet } from "@termata/testkit";

/** A synset, with a keyword and a number to filter and sort by. */
export interface Entry extends Synset {
  readonly part: string;
  readonly length: number;
}

export const FIELDS = {
  title: {},
  text: {},
  part: { type: "keyword", search: false },
  length: { type: "number", search: false },
} as const;

/** What somebody would write for the same fields without Termata. */
export const PLAIN_MAPPINGS = {
  properties: {
    id: { type: "keyword", index: false, doc_values: false },
    title: { type: "text" },
    text: { type: "text" },
    part: { type: "keyword" },
    length: { type: "double" },
  },
} as const;

/** WordNet over and over, with new ids. Only one copy is in memory. */
export function* entries(count: number, synsets: readonly Synset[] = wordnet()): Generator<Entry> {
  for (let i = 0; i < count; i++) {
    const { id, title, text } = synsets[i % synsets.length];
    yield { id: `${id}/${Math.floor(i / synsets.length)}`, title, text, part: id.split("-")[0], length: text.length };
  }
}
