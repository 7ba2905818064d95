import {
  escapeQuery,
  type Field,
  type Query,
  type QueryOptions,
  QuerySyntaxError,
  type SearchEngine,
} from "@termata/search";
import { ownFields, twinOf } from "../fields/typed.js";
import { sameName } from "../names.js";
import type { FieldUse } from "../read-options.js";
import { datesIn } from "../values/dates.js";
import { isNumber } from "../values/numbers.js";
import { type FieldValue, fieldValuesOf, type Span } from "./field-values.js";
import { readDates, readNumbers, type Styles } from "./operands.js";

/** The field that `name` means, though its case or spacing may differ. */
export function fieldMeant(fields: readonly Field[], name: string): Field | undefined {
  return fields.find((field) => field.name === name) ?? fields.find((field) => sameName(field.name, name));
}

/** The fields that `query` compares with dates or numbers. It can be asked before there is an index. */
export function usesOf(query: string): FieldUse[] {
  return fieldValuesOf(query).values.flatMap((value) => {
    const kind = comparedWith(value);
    return kind ? [{ name: value.field, kind }] : [];
  });
}

/** A warning for each field of text that `query` compares with numbers or dates. */
export function comparisonWarnings(query: string, fields: readonly Field[]): string[] {
  return fieldValuesOf(query).values.flatMap((value) => {
    const [kind, field] = [comparedWith(value), fieldMeant(fields, value.field)];
    if (!kind || (field?.type !== "text" && field?.type !== "keyword")) return [];
    if (kind === "dates" && field.type === "keyword" && isIsoRange(value)) return [];
    const effect = /^[<>]/.test(value.text) ? "< and > are plain characters in it" : "its range goes letter by letter";
    const flag = `--type ${field.name}=${kind === "dates" ? "date" : "number"}`;
    return `"${field.name}" holds text, so ${effect}; for ${kind}, pass ${flag}`;
  });
}

function comparedWith({ isRange, operands }: FieldValue): "dates" | "numbers" | undefined {
  if (!isRange) return undefined;
  if (operands.some(({ text }) => datesIn(text))) return "dates";
  return operands.some(({ text }) => isNumber(text)) ? "numbers" : undefined;
}

/** Such a range is in order letter by letter too. */
function isIsoRange({ text, operands }: FieldValue): boolean {
  return /^[[{]/.test(text) && operands.every((bound) => /^\d{4}(?:-[\d:T.Z-]*)?$/.test(bound.text));
}

/**
 * Parses a query in which names, dates and numbers are written as loosely as they are in files. The position of a
 * `QuerySyntaxError` is in the text as it was typed.
 */
export function parseTyped(
  engine: SearchEngine<object>,
  typed: string,
  options: QueryOptions = {},
  styles: Styles = {},
): Query {
  const { names, values } = fieldValuesOf(typed);
  const valueEdits = values.flatMap((value) => editsFor(value, typed, engine, styles));
  const nameEdits = names.flatMap((name) => {
    const meant = fieldMeant(engine.fields, name.text)?.name ?? name.text;
    const isDone = meant === name.text || valueEdits.some(({ start }) => start === name.start);
    return isDone ? [] : [{ ...name, text: escapeQuery(meant) }];
  });
  const edits = [...valueEdits, ...nameEdits].sort((a, b) => a.start - b.start);
  const text = edits.reduceRight((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), typed);
  try {
    return engine.parse(text, options);
  } catch (error) {
    if (!(error instanceof QuerySyntaxError)) throw error;
    const own = ownFields(engine.fields).map(({ name }) => name);
    const reason = error.reason.replace(/(?<=the fields are ).*@typed.*/s, () => own.join(", "));
    throw new QuerySyntaxError(reason, positionBefore(edits, error.position));
  }
}

function editsFor(value: FieldValue, typed: string, engine: SearchEngine<object>, styles: Styles): Span[] {
  const field = fieldMeant(engine.fields, value.field);
  if (field?.type !== "number" && field?.type !== "date") return [];
  const { operands, isRange, isPattern } = value;
  const texts = operands.map(({ text }) => text);
  const read = isPattern
    ? [undefined]
    : (field.type === "date" ? readDates : readNumbers)(texts, field.name, engine, styles);

  // What is no date may still be in a date's text: a pattern, a month's name, or a range that goes letter by letter.
  const twin = engine.fields.find(({ name }) => name === twinOf(field.name));
  const isText = isRange ? twin?.type === "keyword" && isIsoRange(value) : isPattern || !/^\d+[-/.]\d/.test(texts[0]);
  if (twin && isText && read.includes(undefined)) {
    const text = `${escapeQuery(twin.name)}:${typed.slice(value.start, value.end)}`;
    return [{ start: value.nameStart ?? value.start, end: value.end, text }];
  }
  return operands.flatMap((operand, i) => {
    const text = read[i];
    const isPlain = text === undefined || text === typed.slice(operand.start, operand.end);
    return isPlain && !text?.includes(":") ? [] : [{ ...operand, text: `"${text}"` }];
  });
}

/** Where `position` was before `edits`, which are in order. */
function positionBefore(edits: readonly Span[], position: number): number {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (position - growth < start + text.length) return Math.min(position - growth, start);
    growth += text.length - (end - start);
  }
  return position - growth;
}
