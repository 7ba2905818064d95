import { checkOptions, checkType, kindOf } from "@termata/automaton/support";
import { LimitError } from "@termata/terms";
import { standardAnalyzer, type Token } from "../analysis/analyzer.js";
import type { Field, Schema } from "./schema.js";
import { tokensOf, valueAt } from "./values.js";

/** 255 units, each of which normalizing can make three. */
const LONGEST_STANDARD_TERM = 765;

/** What identifies a document. The number 7 and the string "7" are different ids. */
export type Id = string | number;

/** A document that has passed every check, so that adding it cannot fail. */
export interface PreparedDocument {
  readonly id: Id;
  readonly json: string;
  /** By slot: its tokens, or a text for the standard analyzer, which cannot fail and is quicker left for later. */
  readonly contents: readonly (readonly Token[] | string)[];
}

/** What a document is held against. */
export interface DocumentRules {
  readonly schema: Schema;
  readonly idField: string;
  readonly maxTermLength: number;
}

/** Whether `value` can be an id. */
export function isId(value: unknown): value is Id {
  return typeof value === "string" || Number.isFinite(value);
}

/** Checks and analyzes `document`. `place` is its index in a batch, which names it if it has no id. */
export function prepare(document: unknown, rules: DocumentRules, place?: number): PreparedDocument {
  const unnamed = (): string => (place === undefined ? "The document" : `The document at index ${place}`);
  if (kindOf(document) !== "an object") checkOptions(document, unnamed());
  const id = valueAt(document, rules.idField);
  if (!isId(id)) {
    const name = `${unnamed()} has no id: field ${JSON.stringify(rules.idField)}`;
    checkType(false, name, "a string or a finite number", id);
  }

  const json = toJson(document, id);
  const contents: (Token[] | string)[] = [];
  for (const field of rules.schema.fields.values()) {
    const value = valueAt(document, field.name);
    if (Array.isArray(value)) for (const item of value) checkValue(item, field, id);
    else checkValue(value, field, id);
    const isStandard =
      typeof value === "string" && field.analyzer === standardAnalyzer && rules.maxTermLength >= LONGEST_STANDARD_TERM;
    contents.push(isStandard ? value : checkTokens(tokensOf(field.analyzed, value), field, id, rules));
    if (field.written !== field.analyzed) contents.push(checkTokens(tokensOf(field.written, value), field, id, rules));
  }
  return { id, json, contents };
}

function toJson(document: unknown, id: Id): string {
  try {
    return JSON.stringify(document);
  } catch (cause) {
    const [reason] = String((cause as Error)?.message).split("\n");
    throw new TypeError(`Document ${JSON.stringify(id)} cannot be stored as JSON: ${reason}`, { cause });
  }
}

function checkValue(value: unknown, field: Field, id: Id): void {
  if (value === undefined || value === null || Number.isFinite(value)) return;
  if (field.type !== "number" && (typeof value === "string" || typeof value === "boolean")) return;
  checkType(
    false,
    where(id, field),
    field.type === "number" ? "a finite number" : "a string, a finite number or a boolean",
    value,
  );
}

function checkTokens(tokens: Token[], field: Field, id: Id, { maxTermLength }: DocumentRules): Token[] {
  let previous = 0;
  for (const { term, position } of tokens) {
    if (typeof term !== "string" || (position | 0) !== position || position < previous) {
      throw new TypeError(`${where(id, field)} has an analyzer that must give string terms and ascending positions`);
    }
    previous = position;
    if (term.length <= maxTermLength || (term.length <= 2 * maxTermLength && [...term].length <= maxTermLength))
      continue;
    throw new LimitError(
      "maxTermLength",
      maxTermLength,
      `${where(id, field)} has a term that is too long`,
      "Shorten it",
    );
  }
  return tokens;
}

function where(id: Id, { name }: Field): string {
  return `In document ${JSON.stringify(id)}, field ${JSON.stringify(name)}`;
}
