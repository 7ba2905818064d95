import { StepTable } from "../core/step-table.js";
import type { Tables } from "../core/tables.js";
import { type DfaState, TableState } from "../dfa/dfa-state.js";
import { Openings } from "./openings.js";
import { Scout } from "./scout.js";

/** What makes scanning from one start state fast. It is made at the first scan, and lives as long as the state. */
export interface Shortcuts<T> {
  readonly table: StepTable;
  readonly startRow: number;
  /** By a state's `accept`. */
  readonly results: readonly (T | undefined)[];
  readonly openings: Openings | undefined;
  readonly scout: Scout;
}

const shortcutsByStart = new WeakMap<DfaState<unknown>, Shortcuts<unknown>>();
const tablesByDfa = new WeakMap<Tables, StepTable | undefined>();

/** There are none for a DFA too large for a table, nor for a `DfaState` of the caller's own making. */
export function shortcutsOf<T>(start: DfaState<T>): Shortcuts<T> | undefined {
  const known = shortcutsByStart.get(start) as Shortcuts<T> | undefined;
  if (known || !(start instanceof TableState)) return known;
  const { tables, results } = start.dfa;
  if (!tablesByDfa.has(tables)) tablesByDfa.set(tables, StepTable.of(tables));
  const table = tablesByDfa.get(tables);
  if (!table) return undefined;
  const openings = Openings.of(tables, start.number);
  const startRow = start.number * table.width;
  const shortcuts = { table, startRow, results, openings, scout: new Scout(table, startRow) };
  shortcutsByStart.set(start, shortcuts);
  return shortcuts;
}
