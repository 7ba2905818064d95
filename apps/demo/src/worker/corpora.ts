import {
  buildEngine,
  chunksOf,
  type Gunzip,
  type OpenSource,
  openSource,
  type Source,
  unpacked,
} from "@termata/readers";
import { SearchEngine } from "@termata/search";

/** The length of the saved index, set by the bundler. */
declare const INDEX_BYTES: number;

/** Gets the share of the work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** Downloads the compressed index of WordNet, and opens it. */
export async function loadWordNet(onProgress: OnProgress): Promise<SearchEngine> {
  const response = await fetch("wordnet.termata");
  if (!response.ok || !response.body) throw new Error(`The index could not be loaded: status ${response.status}`);
  const bytes = new Uint8Array(INDEX_BYTES);
  let filled = 0;
  for await (const chunk of chunksOf(response.body)) {
    bytes.set(chunk, filled);
    filled += chunk.length;
    onProgress(filled / bytes.length);
  }
  return SearchEngine.fromBytes(bytes.subarray(0, filled));
}

/** Indexes somebody's own files, as the command line would. */
export async function indexFiles(
  files: readonly File[],
  onProgress: OnProgress,
  onNote: (note: string) => void,
): Promise<SearchEngine> {
  const opened: OpenSource[] = [];
  for (const file of files) {
    const source: Source = { name: file.name, size: file.size, open: () => chunksOf(file.stream()) };
    // One page or note alone would be one hit, which shows little.
    const options = { onNote, sections: files.length === 1 };
    opened.push(...((await openSource(await unpacked(source, gunzip, options), options)) ?? []));
  }
  const sources = opened.map((source) => (files.length === 1 && source.isOneDocument && source.asLines) || source);
  return buildEngine(sources, {
    onNote,
    keepsShortValues: true,
    onProgress: (done, total) => onProgress(total ? done / total : 0),
  });
}

/** The browser unpacks all of a chunk at once, so chunks are kept small: one can grow a thousandfold. */
const PACKED_CHUNK_BYTES = 1 << 14;

const gunzip: Gunzip = (packed) => {
  const { readable, writable } = new DecompressionStream("gzip");
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of packed)
      for (let at = 0; at < chunk.length; at += PACKED_CHUNK_BYTES)
        await writer.write(chunk.slice(at, at + PACKED_CHUNK_BYTES));
    await writer.close();
  };
  // The error comes out at the reading end.
  feed().catch((error) => writer.abort(error).catch(() => undefined));
  return chunksOf(readable);
};
