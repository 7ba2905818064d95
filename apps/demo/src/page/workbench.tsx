import type { VNode } from "preact";
import type { Comparison, Witnesses } from "../worker/compare.js";
import { AutomatonFigure, Chips } from "./automaton-figure.js";
import { FaultNote } from "./fault-note.js";
import { useNewest, useUrlState } from "./hooks.js";
import { searchWorker } from "./workers.js";

/** Two regexps, their automata, and how their languages relate. */
export function Workbench(): VNode {
  const [a, setA] = useUrlState("a", "colou?r(s|ed)?");
  const [b, setB] = useUrlState("b", "col(o|ou)r[a-z]*");
  const comparison = useNewest(() => searchWorker.compare(a, b), [a, b]);
  return (
    <>
      <p class="quiet">
        Type two regexps in Lucene's syntax. Each matches whole strings, and may use <code>&</code> for "and" and{" "}
        <code>~</code> for "not".
      </p>
      <div class="columns">
        <Side name="A" pattern={a} onInput={setA} side={comparison?.sides[0]} />
        <Side name="B" pattern={b} onInput={setB} side={comparison?.sides[1]} />
      </div>
      {comparison?.sides.every((side) => "picture" in side) && <Verdict witnesses={comparison.witnesses} />}
    </>
  );
}

interface SideProps {
  readonly name: string;
  readonly pattern: string;
  readonly side: Comparison["sides"][number] | undefined;
  onInput(pattern: string): void;
}

function Side({ name, pattern, side, onInput }: SideProps): VNode {
  return (
    <section class="card" aria-label={`Automaton ${name}`}>
      <label class="stacked">
        Pattern {name}
        <input
          type="text"
          class="code"
          value={pattern}
          aria-invalid={side && "fault" in side}
          onInput={(event) => onInput(event.currentTarget.value)}
          autocapitalize="off"
          spellcheck={false}
        />
      </label>
      {side && "fault" in side && <FaultNote fault={side.fault} />}
      {side && "picture" in side && (
        <>
          <AutomatonFigure picture={side.picture} pattern={pattern} />
          <h3>{side.picture.samples.length > 0 ? "Sample strings" : "It matches nothing"}</h3>
          <Chips items={side.picture.samples.map((sample) => JSON.stringify(sample))} label="Sample strings" />
        </>
      )}
    </section>
  );
}

function Verdict({ witnesses }: { witnesses: Witnesses | undefined }): VNode {
  const rows = {
    "Only A matches": witnesses?.onlyA,
    "Only B matches": witnesses?.onlyB,
    "Both match": witnesses?.both,
  };
  return (
    <div class="card verdict" role="status">
      <h2>{witnesses ? relationOf(witnesses) : "These are too large to compare"}</h2>
      {Object.entries(rows).map(
        ([label, text]) =>
          text !== undefined && (
            <p key={label}>
              {label} <code>{JSON.stringify(text)}</code>
            </p>
          ),
      )}
    </div>
  );
}

function relationOf({ onlyA, onlyB, both }: Witnesses): string {
  if (onlyA === undefined) return onlyB === undefined ? "A and B match exactly the same strings" : "B contains A";
  if (onlyB === undefined) return "A contains B";
  return both === undefined ? "A and B have no string in common" : "A and B overlap, and neither contains the other";
}
