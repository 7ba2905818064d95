import { ReadError } from "../read-error.js";
import type { Decoder, ReadOptions } from "../read-options.js";
import { headOf, type Source } from "../source.js";

const MARKS: readonly (readonly [bytes: number[], encoding: string])[] = [
  [[0xef, 0xbb, 0xbf], "utf-8"],
  [[0xff, 0xfe, 0, 0], "utf-32le"],
  [[0, 0, 0xfe, 0xff], "utf-32be"],
  [[0xff, 0xfe], "utf-16le"],
  [[0xfe, 0xff], "utf-16be"],
];

const HEAD_BYTES = 8192;

/** The encoding of `source`, or `undefined` if it is not text. It may read the whole file. */
export async function detectEncoding(source: Source, { encoding, onNote }: ReadOptions): Promise<string | undefined> {
  const head = await headOf(source, HEAD_BYTES);
  const marked = MARKS.find(([bytes]) => bytes.every((byte, i) => head[i] === byte))?.[1];
  if (marked) return marked;
  const wide = unmarkedUtf16(head);
  if (!wide && looksBinary(head, source) && !/^(utf-?(16|32)|ucs)/i.test(encoding ?? "")) return undefined;
  // In a folder, the given encoding is for the files that need one.
  if (encoding && !source.isIncidental) return encoding;
  if (wide) return wide;

  const start = String.fromCharCode(...head);
  const found = await firstChunkThatIsNotUtf8(source);
  // ISO-2022-JP has only ASCII's bytes, and an escape where Japanese begins.
  if (!found) return start.includes("\x1b$B") || start.includes("\x1b$@") ? "iso-2022-jp" : "utf-8";
  if (found.mixedAt !== undefined) {
    const mixed = new ReadError(
      source.name,
      found.mixedAt,
      "this line is not UTF-8, though others are; mend it, or pass --encoding",
    );
    if (!source.isIncidental) throw mixed;
    if (!encoding) onNote?.(`${mixed.message} (read as UTF-8)`);
    return encoding ?? "utf-8";
  }
  if (encoding) return encoding;
  const declared = /<meta\s[^<>]*?charset\s*=\s*["']?([\w-]+)|^<\?xml[^<>]*encoding=["']([\w-]+)/i.exec(start);
  const page = declared && standardName(declared[1] ?? declared[2]);
  if (page && !page.startsWith("utf")) return page;
  const { guessCodePage } = await import("./code-page.js");
  const guess = guessCodePage(found.chunk);
  onNote?.(`${source.name}: not UTF-8, so read as ${guess}; if that is wrong, pass --encoding`);
  return guess;
}

/** A decoder for `encoding`. Throws a `RangeError` if there is none. */
export async function decoderFor(encoding: string, { betterDecoder }: ReadOptions): Promise<Decoder> {
  const name = standardName(encoding);
  const better = /^utf-(8|16)/.test(name ?? "") ? undefined : await betterDecoder?.(name ?? encoding);
  if (better) return better;
  if (!name)
    throw new RangeError(`Unknown encoding "${encoding}": try utf-8, utf-16le, windows-1252 or another code page`);
  const decoder = new TextDecoder(name);
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/**
 * What the web calls an encoding, if it has it. GB 18030 holds all of GBK, and a browser reads the one as the other.
 */
function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding.replace("gbk", "gb18030");
  } catch {
    return undefined;
  }
}

/** In UTF-16, the high bytes of most scripts are 0 or barely more, and the low bytes hardly ever are. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const shareOf = (parity: number, test: (byte: number) => boolean): number =>
    head.filter((byte, i) => i % 2 === parity && test(byte)).length / (head.length / 2);
  const isHigh = (parity: number): boolean =>
    shareOf(parity, (byte) => byte < 7) > 0.6 && shareOf(1 - parity, (byte) => byte === 0) < 0.05;
  if (!head.includes(0)) return undefined;
  const encoding = isHigh(1) ? "utf-16le" : isHigh(0) ? "utf-16be" : undefined;
  // Small numbers in a binary file look the same, but come out as control characters.
  const controls = encoding && new TextDecoder(encoding).decode(head).match(/(?!\s)\p{Cc}/gu);
  return (controls?.length ?? 0) < head.length / 40 ? encoding : undefined;
}

/** In a folder one NUL is enough, as it is for git. A file that was asked for by name may have a stray one. */
function looksBinary(head: Uint8Array, { isIncidental }: Source): boolean {
  const isControl = (byte: number): boolean => byte < 7 || (byte > 13 && byte < 26) || (byte > 27 && byte < 32);
  return (
    head.filter((byte) => byte === 0).length > (isIncidental ? 0 : 1 + head.length / 1000) ||
    String.fromCharCode(...head.subarray(0, 5)) === "%PDF-" ||
    head.filter(isControl).length > 8 + head.length / 20
  );
}

/** `mixedAt` is its line where the file is UTF-8 for the most part, so that no one encoding reads all of it. */
async function firstChunkThatIsNotUtf8(source: Source): Promise<{ chunk: Uint8Array; mixedAt?: number } | undefined> {
  const strict = new TextDecoder("utf-8", { fatal: true });
  let line = 1;
  let hasMultibyte = false;
  let chunk: Uint8Array = new Uint8Array();
  const accepts = (bytes?: Uint8Array): boolean => {
    try {
      const text = strict.decode(bytes, { stream: bytes !== undefined });
      hasMultibyte ||= /[^\0-\x7f]/.test(text) && bytes !== undefined && bytes.length - text.length > 3;
      return true;
    } catch {
      return false;
    }
  };
  let isValid = true;
  let linesInChunk = 0;
  for await (chunk of source.open()) {
    line += linesInChunk;
    isValid = accepts(chunk);
    if (!isValid) break;
    linesInChunk = 0;
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) linesInChunk++;
  }
  if (isValid && accepts()) return undefined;

  const text = new TextDecoder().decode(chunk);
  const broken = text.match(/\ufffd/g)?.length ?? 0;
  if (!hasMultibyte && (text.match(/[^\0-\x7f]/g)?.length ?? 0) < 2 * broken) return { chunk };
  return { chunk, mixedAt: line + text.slice(0, text.indexOf("\ufffd", 1)).split("\n").length - 1 };
}
