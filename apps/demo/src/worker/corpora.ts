import { buildEngine, openSource, type RowSource, type Source } from "@termata/readers";
import { SearchEngine } from "@termata/search";

/** The length of the saved index, set by the bundler. */
declare const INDEX_BYTES: number;

/** Gets the share of the work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** Downloads the saved index of WordNet, and opens it. */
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
  const engine = SearchEngine.fromBytes(bytes.subarray(0, filled));
  // The first search would otherwise wait for the browser to compile the engine.
  for (const query of ["warn~1 /up+er.*/", '+*ming "get ready"']) engine.search(query, { highlight: true });
  return engine;
}

/** Indexes somebody's own files, as the command line would. */
export async function indexFiles(
  files: readonly File[],
  onProgress: OnProgress,
  onNote: (note: string) => void,
): Promise<SearchEngine> {
  const sources: RowSource[] = [];
  for (const file of files) {
    const source: Source = { name: file.name, size: file.size, open: () => chunksOf(file.stream()) };
    const opened = await openSource(source, { onNote });
    // One note alone would be one hit, which shows little.
    if (opened) sources.push(opened.format === "text" && files.length === 1 ? opened.asLines : opened);
  }
  return buildEngine(sources, { onNote, onProgress: (done, total) => onProgress(total ? done / total : 0) });
}

/** Not every browser can iterate a stream itself. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
}
