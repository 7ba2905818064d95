import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Walk } from "../worker/walks.js";
import { AutomatonFigure, Chips } from "./automaton-figure.js";
import { count } from "./format.js";

/** Beside the hits: each pattern of the query, its automaton, its terms, and how little of the dictionary it read. */
export function HowAnswered({ walks, isSyntax }: { walks: readonly Walk[]; isSyntax: boolean }): VNode {
  const [chosen, choose] = useState<string>();
  const walk =
    walks.find(({ pattern }) => pattern === chosen) ??
    walks.find(({ termCount, picture }) => termCount > 0 && picture?.dot) ??
    walks.at(0);
  return (
    <aside class="card" aria-labelledby="how">
      <h2 id="how">How it was answered</h2>
      {!isSyntax && walk && (
        <p class="quiet">
          The box reads each word in many ways. These patterns show two of them, typos and endings, run by themselves.
        </p>
      )}
      {walks.length > 1 && (
        <div class="row">
          {walks.map(({ pattern }) => (
            <button
              type="button"
              class="pattern"
              key={pattern}
              aria-pressed={pattern === walk?.pattern}
              onClick={() => choose(pattern)}
            >
              {pattern}
            </button>
          ))}
        </div>
      )}
      {walk ? (
        <WalkDetails walk={walk} />
      ) : (
        <p class="quiet">
          This query has no pattern. An exact word is one path through the dictionary, and needs no automaton of its
          own.
        </p>
      )}
    </aside>
  );
}

function WalkDetails({ walk }: { walk: Walk }): VNode {
  const { pattern, picture, terms, termCount, nodesVisited, dictionarySize } = walk;
  return (
    <>
      <p class="visited">
        <strong>{count(nodesVisited, "node")}</strong> visited, in a dictionary of{" "}
        <strong>{count(dictionarySize, "term")}</strong>
      </p>
      <meter value={nodesVisited} max={dictionarySize} aria-label="Nodes visited, against the number of terms" />
      <h3>
        <code>{pattern}</code> matched {count(termCount, "term")}
      </h3>
      <Chips items={terms} label="Matched terms" more={termCount - terms.length} />
      {picture && <AutomatonFigure picture={picture} pattern={pattern} />}
    </>
  );
}
