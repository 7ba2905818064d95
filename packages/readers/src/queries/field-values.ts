/** A piece of a query's text. */
export interface Span {
  readonly start: number;
  readonly end: number;
  /** Without its quotes and escapes. */
  readonly text: string;
}

/** A term, a comparison or a range that a query gives for a field. */
export interface FieldValue extends Span {
  readonly field: string;
  /** Whether it is a range or a comparison. */
  readonly isRange: boolean;
  /** Whether it has a wildcard or a `~`, or is a regexp. */
  readonly isPattern: boolean;
  /** Its bounds, or else the value itself. */
  readonly operands: readonly Span[];
  /** Where the field's name begins, if it stands right before the value and not before a group. */
  readonly nameStart: number | undefined;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const NAME = /((?:[^\s!():^[\]"{}~\\/+-]|\\.)(?:[^\s!():^[\]"{}~\\/]|\\.)*)\s*:\s*/sy;
const RANGE = new RegExp(
  String.raw`[[{]\s*(${QUOTED}|\S[^\]}]{0,80}?)\s+TO\s+(${QUOTED}|[^\s\]}][^\]}]{0,80}?)\s*[\]}]`,
  "dsy",
);
const REGEXP = /\/(?:[^/\\]|\\.)*\//sy;
/** Unlike a term of the syntax, it may have the slashes of a date and the colons of a time. */
const TERM = new RegExp(
  String.raw`([<>]=?\s*)?(${QUOTED}|(?:[^\s!():^[\]"{}~\\/]|\\.|(?<=\d)[:/](?=\d))+)(~[\d.]*)?`,
  "dsy",
);

/**
 * The field names of a query, and the values that it gives for them. It reads more than the syntax allows, so that
 * those values can be put into it, and passes over whatever is wrong, which is for the parser to report.
 */
export function fieldValuesOf(query: string): { names: Span[]; values: FieldValue[] } {
  const names: Span[] = [];
  const values: FieldValue[] = [];
  const groups: (string | undefined)[] = [];
  let at = 0;
  const take = (sticky: RegExp): RegExpExecArray | null => {
    sticky.lastIndex = at;
    const match = sticky.exec(query);
    if (match) at = sticky.lastIndex;
    return match;
  };
  const spanOf = (start: number, end: number): Span => {
    const text = query.slice(start, end).replace(/^"(.*)"$/s, "$1");
    return { start, end, text: text.replace(/\\([^u])/gs, "$1") };
  };

  while (at < query.length) {
    if (take(/[\s+!-]+|\^[\d.]*|(?:AND|OR|NOT|&&|\|\|)(?![^\s(])/y)) continue;
    // Inside a group, `10:30` is a time.
    const named = groups.at(-1) !== undefined && /\d/.test(query[at]) ? null : take(NAME);
    const name = named ? spanOf(named.index, named.index + named[1].length) : undefined;
    if (name) names.push(name);
    const field = name?.text ?? groups.at(-1);
    const start = at;
    const range = take(RANGE);
    const regexp = range ? null : take(REGEXP);
    const term = range || regexp ? null : take(TERM);
    if (at === start) {
      if (query[at] === "(") groups.push(field);
      if (query[at++] === ")") groups.pop();
    } else if (field !== undefined) {
      const places = range?.indices?.slice(1) ?? term?.indices?.slice(2, 3) ?? [];
      values.push({
        ...spanOf(start, at),
        field,
        isRange: range !== null || term?.[1] !== undefined,
        isPattern: regexp !== null || term?.[3] !== undefined || /^(?!"|\*$).*(?<!\\)[*?]/s.test(term?.[2] ?? ""),
        operands: places.map((place) => spanOf(...(place as [number, number]))).filter(({ text }) => text !== "*"),
        nameStart: name?.start,
      });
    }
  }
  return { names, values };
}
