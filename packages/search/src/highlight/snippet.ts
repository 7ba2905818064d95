import {
  checkArray,
  checkBound,
  checkInteger,
  checkOptions,
  checkSpelling,
  checkString,
} from "@termata/automaton/support";
import { type Highlight, mergeOverlaps } from "./highlights.js";

/** Options of `snippet` and `highlightHtml`. */
export interface SnippetOptions {
  /** Show at most this much of the text, in UTF-16 units, around the most matches. A `…` marks a cut, and counts. */
  readonly maxLength?: number;
}

/** A piece of a snippet. */
export interface SnippetPart {
  readonly text: string;
  readonly isMatch: boolean;
}

const ELLIPSIS: SnippetPart = { text: "…", isMatch: false };

/** `text` cut into matches and what lies between them, for showing in any way. Linear, after sorting the ranges. */
export function snippet(text: string, ranges: readonly Highlight[] = [], options: SnippetOptions = {}): SnippetPart[] {
  checkSpelling(checkOptions(options), ["maxLength"]);
  const { maxLength = Infinity } = options;
  checkString(text, "text");
  checkBound(maxLength, "maxLength", 1);
  checkArray(ranges, "ranges");
  const checked = ranges.map(({ start, end }) => ({
    start: checkInteger(start, "start"),
    end: checkInteger(end, "end", start),
  }));
  const matches = mergeOverlaps(checked.filter(({ start, end }) => start < Math.min(end, text.length)));
  const shown = text.length <= maxLength ? { start: 0, end: text.length } : chooseWindow(text, matches, maxLength);

  const parts: SnippetPart[] = shown.start > 0 ? [ELLIPSIS] : [];
  let at = shown.start;
  const showUpTo = (offset: number, isMatch: boolean): void => {
    const end = Math.min(offset, shown.end);
    if (end > at) parts.push({ text: text.slice(at, end), isMatch });
    at = Math.max(at, end);
  };
  for (const { start, end } of matches) {
    showUpTo(start, false);
    showUpTo(end, true);
  }
  showUpTo(shown.end, false);
  return shown.end < text.length ? [...parts, ELLIPSIS] : parts;
}

/** `snippet` as HTML: the text escaped, and each match in `<mark>`. */
export function highlightHtml(text: string, ranges?: readonly Highlight[], options?: SnippetOptions): string {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
  return snippet(text, ranges, options)
    .map((part) => {
      const escaped = part.text.replace(/[&<>"']/g, (char) => entities[char]);
      return part.isMatch ? `<mark>${escaped}</mark>` : escaped;
    })
    .join("");
}

/** The stretch with the most matches, centred on them, and cut at spaces where there are any. */
function chooseWindow(text: string, matches: readonly Highlight[], maxLength: number): Highlight {
  const room = maxLength - 2;
  let core: Highlight = { start: 0, end: 0 };
  for (let first = 0, last = 0, most = 0; first < matches.length && room > 0; first++) {
    last = Math.max(last, first);
    while (last + 1 < matches.length && matches[last + 1].end - matches[first].start <= room) last++;
    if (last - first < most) continue;
    most = last - first + 1;
    core = { start: matches[first].start, end: Math.min(matches[last].end, matches[first].start + room, text.length) };
  }

  const margin = Math.floor((room - (core.end - core.start)) / 2);
  let start = Math.max(0, Math.min(core.start - Math.max(margin, 0), text.length - (maxLength - 1)));
  let end = start === 0 ? maxLength - 1 : text.length - start < maxLength ? text.length : start + room;
  if (start > 0) {
    const space = text.slice(start - 1, core.start).search(/\s/);
    if (space >= 0) start += space;
  }
  if (end < text.length) {
    const space = text.slice(core.end, end + 1).search(/\s\S*$/);
    if (space >= 0 && core.end + space > start) end = core.end + space;
  }
  const splitsPair = (index: number): boolean => (text.codePointAt(index - 1) ?? 0) > 0xffff;
  return { start: splitsPair(start) ? start + 1 : start, end: splitsPair(end) ? end - 1 : end };
}
