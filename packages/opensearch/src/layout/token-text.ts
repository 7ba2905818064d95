// Termata analyzes the text, so that any analyzer works. The cluster gets the tokens written out, and only reads them:
//
//     use fs.read␣STACK␣fs read GAP now      use@0  fs.read@1 fs@1  read@2  now@4
//
// The marks are noncharacters, which Unicode keeps out of texts for just such a use.

import type { Token } from "@termata/index";

/** Joins the terms at one position. */
const STACK = "\ufdd0";
/** Takes a position that has no term. */
const GAP = "\ufdd1";
/** A space within a term. */
const SPACE = "\ufdd2";
/** The empty term. */
const EMPTY = "\ufdd3";

/** The marks, and half a surrogate pair, which UTF-8 cannot hold. */
const UNSENDABLE = /[\ufdd0-\ufdd3\p{Cs}]/u;
const NEEDS_CARE = /[ \ufdd0-\ufdd3\ud800-\udfff]/;

/** The name of the analyzer in `ANALYSIS`. */
export const TOKEN_READER = "termata";

/** The index settings that read what `writeTokens` wrote. */
export const ANALYSIS = {
  analyzer: { [TOKEN_READER]: { tokenizer: "spaces", filter: ["gaps", "stacks", "spaces", "empties"] } },
  // A tokenizer cuts longer tokens in two, and the greatest length that it takes is this.
  tokenizer: { spaces: { type: "char_group", tokenize_on_chars: [" "], max_token_length: 2 ** 20 } },
  filter: {
    gaps: { type: "stop", stopwords: [GAP] },
    stacks: { type: "pattern_capture", patterns: [`([^${STACK}]+)`], preserve_original: false },
    spaces: { type: "pattern_replace", pattern: SPACE, replacement: " " },
    empties: { type: "pattern_replace", pattern: EMPTY, replacement: "" },
  },
} as const;

/** The text from which the cluster gets `tokens` back, with the same distances between them. */
export function writeTokens(tokens: readonly Pick<Token, "term" | "position">[]): string {
  let text = "";
  let previous = -1;
  for (const { term, position } of tokens) {
    if (position === previous) text += STACK;
    else if (previous >= 0) text += position === previous + 1 ? " " : ` ${`${GAP} `.repeat(position - previous - 1)}`;
    text += NEEDS_CARE.test(term) ? checkSendable(term).replaceAll(" ", SPACE) : term || EMPTY;
    previous = position;
  }
  return text;
}

/** The terms in what `writeTokens` wrote. */
export function readTerms(text: string): string[] {
  return text
    .split(" ")
    .flatMap((position) => (position === GAP ? [] : position.split(STACK)))
    .map((term) => (term === EMPTY ? "" : term.replaceAll(SPACE, " ")));
}

/** Whether `term` reaches the cluster as it is. */
export function isSendable(term: string): boolean {
  return !UNSENDABLE.test(term);
}

/** Returns `term` if it reaches the cluster as it is, and throws otherwise. */
export function checkSendable(term: string): string {
  if (isSendable(term)) return term;
  throw new RangeError(
    `A cluster cannot hold the term ${JSON.stringify(term.slice(0, 60))}: it has half a surrogate pair, or one of U+FDD0 to U+FDD3`,
  );
}
