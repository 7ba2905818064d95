import { checkOptions, checkType, isLongerThan, kindOf } from "@termata/automaton/support";
import { LimitError } from "@termata/terms";
import { standardAnalyzer, type Token } from "../analysis/analyzer.js";
import { dateSpanOf, isDate, refuseDate } from "./dates.js";
import { onlyPaths, valueAt, withGetters } from "./paths.js";
import type { DocumentRules } from "./rules.js";
import type { Field } from "./schema.js";
import { tokensOf } from "./values.js";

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

  const json = toJson(document, id, rules);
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

function toJson(document: unknown, id: Id, { store, paths }: DocumentRules): string {
  try {
    const whole = withGetters(document, paths);
    return JSON.stringify(store ? onlyPaths(whole, store) : whole);
  } catch (cause) {
    const [reason] = String((cause as Error)?.message).split("\n");
    throw new TypeError(`Document ${JSON.stringify(id)} cannot be stored as JSON: ${reason}`, { cause });
  }
}

function checkValue(value: unknown, field: Field, id: Id): void {
  if (value === undefined || value === null) return;
  const { type } = field;
  if (type === "number") {
    if (!Number.isFinite(value)) checkType(false, where(id, field), "a finite number", value);
  } else if (type === "boolean") {
    if (typeof value !== "boolean") checkType(false, where(id, field), "a boolean", value);
  } else if (type === "date" || isDate(value)) {
    if (!dateSpanOf(value)) refuseDate(value, where(id, field));
  } else if (typeof value !== "string" && typeof value !== "boolean" && !Number.isFinite(value)) {
    checkType(false, where(id, field), "a string, a finite number, a boolean or a Date", value);
  }
}

function checkTokens(tokens: Token[], field: Field, id: Id, { maxTermLength }: DocumentRules): Token[] {
  let previous = 0;
  for (const { term, position } of tokens) {
    if (typeof term !== "string" || (position | 0) !== position || position < previous) {
      throw new TypeError(`${where(id, field)} has an analyzer that must give string terms and ascending positions`);
    }
    previous = position;
    if (!isLongerThan(term, maxTermLength)) continue;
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
