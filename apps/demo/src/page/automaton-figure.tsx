import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Picture } from "../worker/picture.js";
import { count } from "./format.js";
import { useNewest } from "./hooks.js";
import { draw } from "./workers.js";

/** Below this scale the labels cannot be read, so a wider drawing scrolls instead. */
const LEAST_SCALE = 0.4;

/** An automaton: drawn by Graphviz, or summarised where it is too large to read. */
export function AutomatonFigure({ picture, pattern }: { picture: Picture; pattern: string }): VNode {
  const { states, transitions, isMinimal, dot } = picture;
  const size = `${count(states, "state")}, ${count(transitions, "transition")}`;
  return (
    <figure>
      {dot ? (
        <Drawing dot={dot} label={`The automaton of ${pattern}: ${size}`} />
      ) : (
        <p class="summary">
          {isMinimal
            ? "Too large to draw legibly."
            : "Its DFA is too large to build whole, so a search builds only the states that it reaches."}
        </p>
      )}
      <figcaption>
        {isMinimal ? "Minimal DFA" : "NFA"}: {size}
      </figcaption>
    </figure>
  );
}

function Drawing({ dot, label }: { dot: string; label: string }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const svg = useNewest(() => draw(dot), [dot]);
  useEffect(() => {
    if (!svg) return;
    const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    const width = Number.parseFloat(drawing.getAttribute("width") ?? "0");
    Object.assign(drawing.style, { maxWidth: `${1.2 * width}pt`, minWidth: `${LEAST_SCALE * width}pt` });
    // The holder's label says what it shows.
    drawing.setAttribute("aria-hidden", "true");
    holder.current?.replaceChildren(drawing);
  }, [svg]);
  return <div class="drawing" role="img" aria-label={label} ref={holder} />;
}

/** Strings as a row of chips. */
export function Chips({ items, label, more = 0 }: { items: readonly string[]; label: string; more?: number }): VNode {
  return (
    <ul class="chips" aria-label={label}>
      {items.map((item) => (
        <li key={item}>{item}</li>
      ))}
      {more > 0 && <li class="more">and {more.toLocaleString("en")} more</li>}
    </ul>
  );
}
