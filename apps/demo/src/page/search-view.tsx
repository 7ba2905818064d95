import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Answer } from "../worker/answer.js";
import { CorpusBar } from "./corpus-bar.js";
import { FaultNote } from "./fault-note.js";
import { Hits } from "./hits.js";
import { useNewest, useUrlState } from "./hooks.js";
import { HowAnswered } from "./how-answered.js";
import { RefineBar, type Refinement } from "./refine-bar.js";
import type { CorpusState } from "./use-corpus.js";
import { searchWorker } from "./workers.js";

const PAGE_SIZE = 10;
const EXAMPLES = {
  Fuzzy: "girafe~1",
  Wildcard: "*saur?s",
  Regexp: "/(astro|cosmo)naut.*/",
  Phrase: '"musical instrument"',
  Boolean: "+wolf* +(dog fox) -spider",
};

/** A `~`, a `*` or a `/regexp/`, but not the slashes of a date. */
const LOOKS_LIKE_SYNTAX = /[~*]|(?:^|[\s:(+-])\/.+\//;
const UNREFINED: Refinement = { chosen: {} };

/** The search box, its hits, and how they were found. */
export function SearchView({ state }: { state: CorpusState }): VNode {
  const { corpus, fileNames } = state;
  const [text, setText] = useUrlState("q", "");
  const [mode, setMode] = useUrlState("mode", "plain");
  const [limit, setLimit] = useState(PAGE_SIZE);
  const isSyntax = mode === "syntax";
  const ask = (nextText: string, nextMode = mode): void => {
    setText(nextText);
    setMode(nextMode);
    setLimit(PAGE_SIZE);
  };

  // Each corpus has fields of its own, so what was ticked in one means nothing in the next.
  const [refined, setRefined] = useState({ corpus, refinement: UNREFINED });
  const refinement = refined.corpus === corpus ? refined.refinement : UNREFINED;
  const refine = (next: Refinement): void => {
    setRefined({ corpus, refinement: next });
    setLimit(PAGE_SIZE);
  };

  // An empty box shows an example, so that the page is at work from the start, or else all of one's own files.
  const isExample = text.trim() === "" && !fileNames;
  const asked = isExample ? { text: EXAMPLES.Regexp, isSyntax: true } : { text, isSyntax };
  const answer = useNewest<Answer | undefined>(
    () => corpus && searchWorker.search(corpus.key, { ...asked, ...refinement, columns: corpus.columns, limit }),
    [corpus, text, isSyntax, refinement, limit],
  );
  const fault = answer && "fault" in answer ? answer.fault : undefined;

  return (
    <>
      <search class="box">
        <input
          type="search"
          aria-label="Search"
          aria-invalid={fault !== undefined}
          aria-describedby={fault && "query-fault"}
          class={isSyntax ? "code" : undefined}
          placeholder={isSyntax ? "wo*d, word~1, /regexp/…" : "Type anything, typos too"}
          value={text}
          onInput={(event) => ask(event.currentTarget.value)}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
        />
        <label class="switch">
          <input
            type="checkbox"
            role="switch"
            aria-checked={isSyntax}
            checked={isSyntax}
            onChange={() => ask(text, isSyntax ? "plain" : "syntax")}
          />
          Query syntax
        </label>
      </search>
      {!isSyntax && LOOKS_LIKE_SYNTAX.test(text) && (
        <p class="offer">
          This looks like a pattern, which the plain box reads as words.{" "}
          <button type="button" class="link" onClick={() => ask(text, "syntax")}>
            Turn on query syntax
          </button>
        </p>
      )}
      <div class="row examples">
        {Object.entries(EXAMPLES).map(([kind, query]) => (
          <button type="button" key={kind} onClick={() => ask(query, "syntax")}>
            {kind} <code>{query}</code>
          </button>
        ))}
      </div>
      <CorpusBar state={state} />
      {fault && <FaultNote fault={fault} id="query-fault" />}
      {answer && "found" in answer && (
        <>
          {isExample && (
            <p class="quiet">
              For example, <code>{answer.question.text}</code>
            </p>
          )}
          <RefineBar
            columns={answer.question.columns}
            facets={answer.found.facets}
            refinement={refinement}
            onChange={refine}
          />
          <div class="columns">
            <Hits
              found={answer.found}
              isLabelled={fileNames !== undefined}
              onCorrect={ask}
              onMore={() => setLimit(limit + PAGE_SIZE)}
            />
            <HowAnswered walks={answer.found.walks} isSyntax={answer.question.isSyntax} />
          </div>
        </>
      )}
    </>
  );
}
