import type { VNode } from "preact";
import type { Found } from "../worker/answer.js";
import { count } from "./format.js";

interface HitsProps {
  readonly found: Found;
  /** Whether to name each hit and its fields, which WordNet's entries do not need. */
  readonly isLabelled: boolean;
  onCorrect(text: string): void;
  onMore(): void;
}

/** The total, the time, a correction if there is one, and the highlighted hits. */
export function Hits({ found, isLabelled, onCorrect, onMore }: HitsProps): VNode {
  const { total, ms, hits, warnings, correction } = found;
  return (
    <section aria-label="Hits">
      <p class="total" role="status">
        <strong>{count(total, "hit")}</strong> in {ms < 0.1 ? "under 0.1" : ms.toFixed(1)} ms
      </p>
      {warnings.map((warning) => (
        <p class="quiet" key={warning}>
          {warning}
        </p>
      ))}
      {correction && (
        <p class="correction">
          Did you mean{" "}
          <button type="button" class="link" onClick={() => onCorrect(correction)}>
            {correction}
          </button>
          ?
        </p>
      )}
      <ol class="hits">
        {hits.map(({ id, score, excerpts }, place) => (
          <li key={place}>
            <span class="score" title="Score">
              {score.toFixed(2)}
            </span>
            {isLabelled && <p>{id}</p>}
            {excerpts.map(({ field, parts }) => (
              <p key={field} data-field={isLabelled ? undefined : field}>
                {isLabelled && <span class="field">{field} </span>}
                {parts.map(({ text, isMatch }, i) => (isMatch ? <mark key={i}>{text}</mark> : text))}
              </p>
            ))}
          </li>
        ))}
      </ol>
      {hits.length < total && (
        <button type="button" onClick={onMore}>
          Show more hits
        </button>
      )}
    </section>
  );
}
