import type { SortKey, ValueCount } from "@termata/search";
import type { VNode } from "preact";
import type { Chosen, Column, Facet } from "../worker/refinements.js";

/** What narrows and orders the hits. */
export interface Refinement {
  readonly chosen: Chosen;
  readonly sort?: SortKey;
}

interface RefineBarProps {
  readonly columns: readonly Column[];
  readonly facets: readonly Facet[];
  readonly refinement: Refinement;
  onChange(refinement: Refinement): void;
}

const ORDERS = { asc: "ascending", desc: "descending" } as const;

/** Facets to tick, and the choice of a sort. */
export function RefineBar({ columns, facets, refinement, onChange }: RefineBarProps): VNode {
  const { chosen, sort } = refinement;
  const ticked = (field: string): Chosen[string] => (Object.hasOwn(chosen, field) ? chosen[field] : []);
  const toggle = (field: string, value: ValueCount["value"]): void => {
    const values = ticked(field).includes(value)
      ? ticked(field).filter((other) => other !== value)
      : [...ticked(field), value];
    onChange({ sort, chosen: { ...chosen, [field]: values } });
  };
  const sorts = columns.flatMap(({ field, label }) =>
    (["asc", "desc"] as const).map((order) => ({ key: { field, order }, label: `${label}, ${ORDERS[order]}` })),
  );
  return (
    <div class="refine">
      {facets
        .filter(({ counts }) => counts.length > 0)
        .map(({ field, label, counts }) => (
          <fieldset class="row" key={field}>
            <legend>{label}</legend>
            {counts.map(({ value, count }) => (
              <button
                type="button"
                key={value}
                aria-pressed={ticked(field).includes(value)}
                onClick={() => toggle(field, value)}
              >
                {String(value)} <span class="quiet">{count.toLocaleString("en")}</span>
              </button>
            ))}
          </fieldset>
        ))}
      {sorts.length > 0 && (
        <label class="sort">
          Sort by
          <select
            value={sorts.findIndex(({ key }) => key.field === sort?.field && key.order === sort.order)}
            onChange={(event) => onChange({ chosen, sort: sorts[Number(event.currentTarget.value)]?.key })}
          >
            <option value={-1}>best match</option>
            {sorts.map(({ label }, i) => (
              <option value={i} key={label}>
                {label}
              </option>
            ))}
          </select>
        </label>
      )}
    </div>
  );
}
