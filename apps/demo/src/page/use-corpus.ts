import { proxy } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Corpus } from "../worker/search-worker.js";
import { searchWorker } from "./workers.js";

/** What is being searched, and how to change it. */
export interface CorpusState {
  readonly corpus: Corpus | undefined;
  /** The names of the user's files, where those are being searched. */
  readonly fileNames: string | undefined;
  readonly loading: { readonly label: string; readonly share: number } | undefined;
  readonly error: string | undefined;
  openFiles(files: readonly File[]): void;
  closeFiles(): void;
}

/** Loads WordNet, and puts the user's files in its place on request. */
export function useCorpus(): CorpusState {
  const [wordNet, setWordNet] = useState<Corpus>();
  const [wordNetShare, setWordNetShare] = useState<number | undefined>(0);
  const [own, setOwn] = useState<{ corpus: Corpus; names: string }>();
  const [indexing, setIndexing] = useState<CorpusState["loading"]>();
  const [error, setError] = useState<string>();
  const newestFiles = useRef<readonly File[] | undefined>(undefined);

  useEffect(() => {
    // Progress comes by another channel than the result, and may come after it.
    const onProgress = (share: number): void =>
      setWordNetShare((earlier) => (earlier === undefined ? undefined : share));
    searchWorker
      .loadWordNet(proxy(onProgress))
      .then(setWordNet, (failure: Error) => setError(failure.message))
      .finally(() => setWordNetShare(undefined));
  }, []);

  const openFiles = async (files: readonly File[]): Promise<void> => {
    if (files.length === 0) return;
    newestFiles.current = files;
    const names = files.map(({ name }) => name).join(", ");
    const onProgress = (share: number): void => {
      if (newestFiles.current === files) setIndexing({ label: `Indexing ${names}`, share });
    };
    onProgress(0);
    const outcome = await searchWorker.indexFiles(files, proxy(onProgress)).catch((failure: Error) => failure.message);
    if (newestFiles.current !== files) return;
    newestFiles.current = undefined;
    setIndexing(undefined);
    setError(typeof outcome === "string" ? outcome : undefined);
    if (typeof outcome !== "string") setOwn({ corpus: outcome, names });
  };

  const downloading = own || wordNetShare === undefined ? undefined : { label: "Loading WordNet", share: wordNetShare };
  return {
    corpus: own?.corpus ?? wordNet,
    fileNames: own?.names,
    loading: indexing ?? downloading,
    error,
    openFiles,
    closeFiles: () => setOwn(undefined),
  };
}
