import type { Analyzer, Field } from "@termata/index";
import { type DocumentRules, recipeOf } from "@termata/index/internal";

/** What an index was made for, as its mapping's `_meta` keeps it. Boosts and `search` apply only to queries. */
export interface Description {
  /** The version of the names, the token text and the forms. */
  readonly layout: number;
  readonly id: string;
  /** `null` where documents are stored whole. */
  readonly store: readonly string[] | null;
  readonly fields: readonly FieldDescription[];
}

interface FieldDescription {
  readonly name: string;
  readonly type: string;
  readonly positions: boolean;
  /** What a text field's analyzer makes of `SAMPLE`, and its stop words. */
  readonly analyzer: string;
}

const LAYOUT = 1;

/** Functions cannot be compared, so an analyzer is known by what it makes of this. */
const SAMPLE = [
  "The ponies were running generously to a nation's organizations, and it is not their caresses that I dislike.",
  "Les chevaux et l'eau; die Häuser und das Mädchen; los niños de la ciudad; книги и столы; 東京の本.",
  "Crème BRÛLÉE fs.readFileSync max_retries wi-fi C++ abc123 3.14 a/b a@b.example",
].join(" ");

/** The description of an index for `rules`. */
export function describe({ schema, idField, store }: DocumentRules): Description {
  const fields = [...schema.fields.values()].map(describeField);
  return { layout: LAYOUT, id: idField, store: store?.toSorted() ?? null, fields };
}

function describeField({ name, type, positions, analyzer }: Field): FieldDescription {
  const isText = type === "text";
  return { name, type, positions: isText && positions !== false, analyzer: isText ? fingerprintOf(analyzer) : "" };
}

function fingerprintOf(analyzer: Analyzer): string {
  const { unstemmed } = analyzer;
  const tokens = [...analyzer.analyze(SAMPLE), ...(unstemmed?.analyze(SAMPLE) ?? [])];
  const stopWords = recipeOf(unstemmed ?? analyzer)?.stopWords ?? [];
  return [...tokens.map(({ term, position }) => `${term}@${position}`), ...stopWords].join(" ");
}

/** Each way in which the index that `found` describes differs from the one that is `wanted`, in words. */
export function differencesOf(found: Description | undefined, wanted: Description): string[] {
  if (!found) return ["it was not made by a ClusterEngine"];
  if (found.layout !== wanted.layout) return [`it has layout ${found.layout}, and this release reads ${wanted.layout}`];
  const quote = JSON.stringify;
  const differences: string[] = [];
  const compare = (subject: string, there: unknown, here: unknown): void => {
    if (quote(there) !== quote(here)) differences.push(`${subject} is ${quote(there)} there, and ${quote(here)} here`);
  };
  compare("id", found.id, wanted.id);
  compare("store", found.store ?? "everything", wanted.store ?? "everything");
  for (const here of wanted.fields) {
    const field = `field ${quote(here.name)}`;
    const there = found.fields.find(({ name }) => name === here.name);
    if (!there) differences.push(`it lacks ${field}`);
    else if (there.type !== here.type) compare(`the type of ${field}`, there.type, here.type);
    else {
      compare(`positions of ${field}`, there.positions, here.positions);
      if (there.analyzer !== here.analyzer) differences.push(`${field} has another analyzer there`);
    }
  }
  for (const { name } of found.fields)
    if (!wanted.fields.some((here) => here.name === name)) differences.push(`it also has field ${quote(name)}`);
  return differences;
}
