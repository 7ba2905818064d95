import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { Parser } from "htmlparser2";
import { ReadError } from "../read-error.js";
import type { ReadOptions } from "../read-options.js";
import { chunksOf, headOf, type Source } from "../source.js";
import { checkUnpackedSize } from "../unpack.js";

/** What to do with the elements of an XML part. Names come without their namespace's prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Readonly<Record<string, string>>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** A sheet's elements nest about ten deep. */
const MAX_DEPTH = 100;

/** The zip file that a workbook is. Its parts are streamed, so none is ever whole in memory. */
export class Archive {
  readonly #source: Source;
  readonly #parts: ReadonlyMap<string, FileEntry>;

  private constructor(source: Source, parts: ReadonlyMap<string, FileEntry>) {
    this.#source = source;
    this.#parts = parts;
  }

  /** Reads the list of parts. Their sizes are checked here, and a part that is longer than it says is damaged. */
  static async open(source: Source, options: ReadOptions): Promise<Archive> {
    const zip = new ZipReader(new Uint8ArrayReader(await headOf(source, source.size)), {
      useWebWorkers: false,
      checkSignature: true,
    });
    const entries = await zip.getEntries().catch((error) => Promise.reject(damaged(source, error.message)));
    const parts = entries.flatMap((entry) => (!entry.directory && /\.(xml|rels)$/i.test(entry.filename) ? entry : []));
    const size = parts.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
    checkUnpackedSize(size, source, options);
    return new Archive(source, new Map(parts.map((part) => [part.filename.replaceAll("\\", "/").toLowerCase(), part])));
  }

  has(path: string): boolean {
    return this.#parts.has(path.toLowerCase());
  }

  /** Visits the whole of a part. */
  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    for await (const _ of this.steps(path, visitor));
  }

  /** Visits a part, and pauses after each piece of it. */
  async *steps(path: string, { open, text, close }: XmlVisitor): AsyncGenerator<void> {
    const part = this.#parts.get(path.toLowerCase());
    if (!part) throw damaged(this.#source, `${path} is missing`);
    let depth = 0;
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    const parser = new Parser(
      {
        onopentag(name, attributes) {
          if (++depth > MAX_DEPTH) throw new Error(`${path} nests too deeply`);
          open?.(local(name), attributes);
        },
        ontext: text,
        onclosetag(name) {
          depth--;
          close?.(local(name));
        },
      },
      { xmlMode: true },
    );
    try {
      for await (const piece of textOf(part)) {
        parser.write(piece);
        yield;
      }
    } catch (error) {
      throw error instanceof ReadError ? error : damaged(this.#source, (error as Error).message);
    }
    if (depth > 0) throw damaged(this.#source, `${path} is cut short`);
  }
}

async function* textOf(part: FileEntry): AsyncGenerator<string> {
  let fail: (error: unknown) => void = () => {};
  const pipe = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  const written = part.getData(pipe.writable);
  written.catch(fail);
  const decoder = new TextDecoder();
  let size = 0;
  for await (const chunk of chunksOf(pipe.readable)) {
    size += chunk.length;
    if (size > part.uncompressedSize) throw new Error(`${part.filename} is longer than it says`);
    yield decoder.decode(chunk, { stream: true });
  }
  await written;
}

function damaged({ name }: Source, cause: string): ReadError {
  return new ReadError(name, undefined, `this workbook is damaged or cut short (${cause})`);
}
