import type { VNode } from "preact";
import { FaultNote } from "./fault-note.js";
import { count } from "./format.js";
import type { CorpusState } from "./use-corpus.js";

/** What is being searched or loaded, and the way to search one's own files. */
export function CorpusBar({ state }: { state: CorpusState }): VNode {
  const { corpus, fileNames, loading, error, openFiles, closeFiles } = state;
  const onChoose = (input: HTMLInputElement): void => {
    openFiles([...(input.files ?? [])]);
    // So that the same file can be chosen again.
    input.value = "";
  };
  return (
    <>
      <div class="corpus">
        {loading && (
          <label>
            {loading.label} <progress value={loading.share} />
          </label>
        )}
        {!loading && corpus && (
          <p>
            Searching {count(corpus.size, "document")} of <strong>{fileNames ?? "WordNet"}</strong> (
            {corpus.fields.join(", ")}).{" "}
            {fileNames && (
              <button type="button" class="link" onClick={closeFiles}>
                Back to WordNet
              </button>
            )}
          </p>
        )}
        <label class="file">
          Drop in your tables, workbooks, JSON or pages
          <input type="file" multiple onChange={(event) => onChoose(event.currentTarget)} />
        </label>
      </div>
      {corpus?.notes.map((note) => (
        <p class="quiet" key={note}>
          {note}
        </p>
      ))}
      {error && <FaultNote fault={{ message: error }} />}
    </>
  );
}
