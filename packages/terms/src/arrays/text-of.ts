import { type PackedInts, packedInts } from "./packed.js";

/** V8 copies both halves to join strings up to this long, and only links longer ones. */
const PIECE = 12;

/** The string of `letters[start … end)`, which are indices into the ascending `codePoints`. */
export function textOf(letters: PackedInts, start: number, end: number, codePoints: Int32Array): string {
  let text = pieceOf(letters, start, end, codePoints);
  for (let at = start + PIECE; at < end; at += PIECE) text += pieceOf(letters, at, end, codePoints);
  return text;
}

/** Up to `PIECE` letters, in one call. Making a string costs far more than filling it, and so does spreading an array. */
function pieceOf(letters: PackedInts, at: number, end: number, codes: Int32Array): string {
  const make = codes[codes.length - 1] > 0xffff ? String.fromCodePoint : String.fromCharCode;
  if (at + PIECE > letters.length) {
    const padded = packedInts(PIECE, codes.length - 1);
    padded.set(letters.subarray(at));
    return pieceOf(padded, 0, end - at, codes);
  }
  const a = codes[letters[at]];
  const b = codes[letters[at + 1]];
  const c = codes[letters[at + 2]];
  const d = codes[letters[at + 3]];
  const e = codes[letters[at + 4]];
  const f = codes[letters[at + 5]];
  const g = codes[letters[at + 6]];
  const h = codes[letters[at + 7]];
  const i = codes[letters[at + 8]];
  const j = codes[letters[at + 9]];
  const k = codes[letters[at + 10]];
  const l = codes[letters[at + 11]];
  // biome-ignore format: a case a line shows the pattern
  switch (end - at) {
    case 0: return "";
    case 1: return make(a);
    case 2: return make(a, b);
    case 3: return make(a, b, c);
    case 4: return make(a, b, c, d);
    case 5: return make(a, b, c, d, e);
    case 6: return make(a, b, c, d, e, f);
    case 7: return make(a, b, c, d, e, f, g);
    case 8: return make(a, b, c, d, e, f, g, h);
    case 9: return make(a, b, c, d, e, f, g, h, i);
    case 10: return make(a, b, c, d, e, f, g, h, i, j);
    case 11: return make(a, b, c, d, e, f, g, h, i, j, k);
    default: return make(a, b, c, d, e, f, g, h, i, j, k, l);
  }
}
