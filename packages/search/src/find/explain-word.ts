import { decodeLength, readableTerm } from "@termata/index/internal";
import type { Marks } from "../highlight/highlights.js";
import type { Meter } from "../scoring/meter.js";
import type { Evidence, Subject } from "../scoring/scorer.js";
import { impactOf, ordinalAt } from "../search-box/posting-runs.js";
import { phraseTokens, termTokens } from "./marks.js";
import type { Run } from "./runs.js";
import { OTHER_FIELDS } from "./weights.js";
import { saturation, type WordScorer } from "./word-scorer.js";

/** A value with no parts, or with these. */
export function part(value: number, description: string, parts: readonly Evidence[] = []): Evidence {
  return { value, description, parts };
}

/** The terms that stand for a word in the subject, each with the text that it matched. */
export function explainWord(scorer: WordScorer, subject: Subject, meter: Meter): Evidence {
  const { doc } = subject;
  const score = scorer.scoreOf(doc);
  const { runs, postings, count } = scorer.table;
  const terms = runs.slice(0, count).map((run, i): Evidence => {
    const { reading, phrase, weight } = run;
    const posting = postings[i];
    const term = phrase ? undefined : run.postings.dictionary.termAt(ordinalAt(run.postings, posting));
    const name = term === undefined ? nameOfPhrase(run) : readableTerm(reading.inversion, term);
    const tokens =
      term === undefined ? phraseTokens(run, posting, subject, meter) : termTokens(run, term, subject, meter);
    const tf = saturation(impactOf(run, posting));
    const parts = [
      part(reading.field.boost, "boost"),
      part(scorer.fields[reading.fieldIndex].brevity, "brevity of the field"),
      part(scorer.word.rarity, "idf of the typed word"),
      part(weight, `weight of ${describe(run)}`),
      part(tf, "tf, from", [
        part(run.list.frequencies[posting], "frequency"),
        part(decodeLength(run.postings.lengths[doc]), "length of the field"),
      ]),
    ];
    // A hint is a likeness, and no match to show.
    const marks: Marks | undefined =
      reading.role === "hint" ? undefined : { inversion: reading.inversion, tokens, joinsNeighbours: true };
    return {
      value: scorer.scaleOf(run) * tf,
      description: `${reading.field.name}:${name}, the product of`,
      parts,
      marks,
    };
  });
  const description = `${JSON.stringify(scorer.word.term)}, by the best term of each field: the best field in full, and ${OTHER_FIELDS} of the others`;
  return part(
    score,
    description,
    terms.sort((a, b) => b.value - a.value),
  );
}

function describe({ reading, match }: Run): string {
  if (match && match.edits === 0 && match.rest === 0 && !match.isPart)
    return `${reading.kind}, but for case, accents or signs`;
  const ways = [
    reading.kind,
    match?.edits && (match.edits === 1 ? "with a typo" : `with ${match.edits} typos`),
    match?.isInside ? "inside a longer word" : match?.rest && "completed",
    match?.isPart && !match.isInside && "as a part of the term",
  ];
  return ways.filter(Boolean).join(", ");
}

function nameOfPhrase({ reading }: Run): string {
  return `"${reading.probes.map(({ term, loose }) => term ?? loose?.word).join(" ")}"`;
}
