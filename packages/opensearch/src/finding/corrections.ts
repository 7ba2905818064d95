import type { Reading } from "@termata/search/internal";
import { termsName } from "../layout/names.js";
import { isSendable } from "../layout/token-text.js";
import { NOTHING } from "../searching/dsl.js";
import type { Requests } from "../searching/requests.js";
import { type Way, wayTo, worthOf } from "./ways.js";

/** Of a word, in a field. The other terms within reach still match, by the reading's fuzzy clause. */
const MAX_CORRECTIONS = 8;

/**
 * The nearest and commonest terms for each of `readings` that forgives typos. A fuzzy clause finds them too, but only a
 * term that is spelled out can stand in a phrase, or be scored with the typed word's idf.
 */
export async function correctionsOf(readings: readonly Reading[], requests: Requests): Promise<Way[]> {
  const asked = readings.flatMap((reading) => {
    const [{ loose }] = reading.probes;
    const name = termsName(reading.field, { asWritten: true });
    return loose?.maxEdits && reading.field.type === "text" && isSendable(loose.word)
      ? { reading, name, ...loose }
      : [];
  });
  if (asked.length === 0) return [];
  const suggesters = asked.map(({ name, word, maxEdits }) => ({
    text: word,
    term: {
      field: name,
      max_edits: maxEdits,
      size: MAX_CORRECTIONS,
      prefix_length: 0,
      min_word_length: 1,
      suggest_mode: "always",
      accuracy: 0.3,
    },
  }));
  const { suggest } = await requests.search({ query: NOTHING, size: 0, suggest: { ...suggesters } });
  return asked.flatMap(({ reading, name, word }, i) =>
    (suggest?.[i][0]?.options ?? []).map(({ text, score }) => {
      // The score is 1 − edits / the lesser length.
      const edits = Math.round((1 - score) * Math.min([...text].length, [...word].length));
      return wayTo({ kind: "term", name, value: text }, reading, worthOf(reading, { edits }));
    }),
  );
}
