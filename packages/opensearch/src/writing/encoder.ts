import { type Field, type Id, standardAnalyzer, type Token } from "@termata/index";
import {
  type DocumentRules,
  type FieldToken,
  inversionOf,
  isId,
  prepare,
  termToNumber,
  valueAt,
} from "@termata/index/internal";
import { isNumeric, isSpelled } from "@termata/search/internal";
import { formsOf } from "../layout/forms.js";
import type { OwnFields } from "../layout/mapping.js";
import { checkKey, formsName, greatestName, keyOf, termsName } from "../layout/names.js";
import { checkSendable, writeTokens } from "../layout/token-text.js";

/** A document as a bulk request carries it. */
export interface Write {
  readonly id: Id;
  readonly lines: string;
}

/** One of the cluster's fields, and where a prepared document has its tokens. */
interface Target {
  readonly name: string;
  /** The cluster's field for their other forms, if they are words as written. */
  readonly forms: string | undefined;
  readonly field: Field;
  readonly slot: number;
}

/** Checks and analyzes documents as the embedded engine does, and writes them out for the cluster. */
export class Encoder {
  readonly #rules: DocumentRules;
  readonly #targets: Target[] = [];
  readonly #writer = Math.floor(Math.random() * 2 ** 31);
  #order = 0;

  constructor(rules: DocumentRules) {
    this.#rules = rules;
    for (const field of rules.schema.fields.values()) {
      for (const asWritten of field.analyzer.unstemmed ? [false, true] : [true]) {
        const { slot } = inversionOf(field, { asWritten });
        const forms = asWritten && isSpelled(field) ? formsName(field) : undefined;
        this.#targets.push({ name: termsName(field, { asWritten }), forms, field, slot });
      }
    }
  }

  /**
   * Throws what the embedded `add` would. `place` is the document's index in a load, which names it if it has no id.
   */
  encode(document: unknown, place?: number): Write {
    const { id, json, contents } = prepare(document, this.#rules, place);
    const key = checkKey(keyOf(id));
    // The clock orders the writes of different processes, and counting those of one millisecond.
    this.#order = Math.max(this.#order + 1, 1000 * Date.now());
    const own: OwnFields = { document: json, order: this.#order, writer: this.#writer };
    const source: Record<string, unknown> = { ...own };
    for (const { name, forms, field, slot } of this.#targets) {
      const content = contents[slot];
      const tokens = typeof content === "string" ? standardAnalyzer.analyze(content) : content;
      if (tokens.length === 0) continue;
      source[name] = field.type === "text" ? textsOf(tokens) : valuesOf(tokens, field);
      const others = forms ? formsOf(tokens) : [];
      if (forms && others.length > 0) source[forms] = others;
      if (tokens.length > 1 && field.type === "number")
        source[greatestName(field)] = tokens.reduce((most, { term }) => Math.max(most, termToNumber(term)), -Infinity);
    }
    return { id, lines: `{"index":{"_id":${JSON.stringify(key)}}}\n${JSON.stringify(source)}\n` };
  }

  /** The id of a document that `encode` refused, if it has one. */
  idOf(document: unknown): Id | undefined {
    const id = valueAt(document, this.#rules.idField);
    return isId(id) ? id : undefined;
  }
}

/** A text for each value of the field, as the cluster then keeps them apart. */
function textsOf(tokens: readonly FieldToken[]): string[] {
  const texts: string[] = [];
  for (let from = 0, to = 1; to <= tokens.length; to++) {
    if (to < tokens.length && tokens[to].index === tokens[from].index) continue;
    texts.push(writeTokens(tokens.slice(from, to)));
    from = to;
  }
  return texts;
}

/** Numbers go as text, so that their terms are spelled as a query spells them. */
function valuesOf(tokens: readonly Token[], field: Field): string[] {
  return tokens.map(({ term }) => (isNumeric(field) ? String(termToNumber(term)) : checkSendable(term)));
}
