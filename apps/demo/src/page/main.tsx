import { render, type VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useUrlState } from "./hooks.js";
import { SearchView } from "./search-view.js";
import { useCorpus } from "./use-corpus.js";
import { Workbench } from "./workbench.js";

const VIEWS = { search: "Search", workbench: "Pattern workbench" };

function App(): VNode {
  const [view, setView] = useUrlState("view", "search");
  const state = useCorpus();
  useFileDrop((files) => {
    setView("search");
    state.openFiles(files);
  });
  return (
    <>
      <header>
        <h1>Termata</h1>
        <p>Lucene's automaton search, in this tab.</p>
        <nav aria-label="Views">
          {Object.entries(VIEWS).map(([key, label]) => (
            <button type="button" key={key} aria-pressed={key === view} onClick={() => setView(key)}>
              {label}
            </button>
          ))}
        </nav>
      </header>
      <main>{view === "workbench" ? <Workbench /> : <SearchView state={state} />}</main>
      <footer>
        Nothing that you type or drop leaves your browser. WordNet 3.1 is © Princeton University (
        <a href="wordnet-licence.txt">licence</a>). Drawings are by Graphviz.
      </footer>
    </>
  );
}

/** Takes files that are dropped anywhere on the page. */
function useFileDrop(onFiles: (files: File[]) => void): void {
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", event.type === "dragover");
      if (event.type === "drop") onFiles([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, onDrag, { signal: listening.signal });
    return () => listening.abort();
  });
}

render(<App />, document.body);
