import { highlightHtml, SearchEngine } from "@termata/search";

/** What the index stores of a section. */
interface Section {
  readonly title: string;
  readonly page: string;
  readonly url: string;
}

/** What the worker sends back for each text. */
export type Answer = { total: number; links: { url: string; page: string; titleHtml: string }[] } | { error: string };

async function load(): Promise<SearchEngine<Section>> {
  const response = await fetch(new URL("../search.termata", import.meta.url));
  if (!response.ok) throw new Error(`The index did not load: ${response.status}`);
  return SearchEngine.fromBytes<Section>(await response.arrayBuffer());
}

const engine = load();

async function answer(text: string): Promise<Answer> {
  try {
    const { total, hits } = (await engine).find(text, { highlight: true });
    const links = hits.map(({ document: { url, page, title }, highlights }) => ({
      url,
      page,
      titleHtml: highlightHtml(title, highlights.title),
    }));
    return { total, links };
  } catch (error) {
    return { error: String(error) };
  }
}

self.onmessage = async ({ data }: MessageEvent<string>) => self.postMessage(await answer(data));
