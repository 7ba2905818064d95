import { IntList, lowerBound } from "@termata/automaton/support";
import { type LooseMatch, looseMatches } from "@termata/terms/internal";
import { listOf } from "../scoring/doc-set.js";
import { intersect } from "../scoring/set-algebra.js";
import type { Workspace } from "../scoring/workspace.js";
import { documentsOf, runOfTerms } from "../search-box/posting-runs.js";
import { RunTable } from "../search-box/run-table.js";
import type { Searcher } from "../searcher.js";
import { fold } from "./fold.js";
import type { Probe, Reading } from "./readings.js";
import { firstPositionIn, type PhrasePostings, type Run } from "./runs.js";
import { weightOf } from "./weights.js";

/** About the steps that it takes to ask a dictionary, to make and use a run, and to look for a position. */
const PROBE_STEPS = 500;
const RUN_STEPS = 150;
const POSITION_STEPS = 8;

/** The runs of a reading in one segment. */
export function lookUp(reading: Reading, searcher: Searcher, segment: number): Run[] {
  const words: Run[][] = [];
  for (const probe of reading.probes) {
    const runs = runsOf(probe, reading, searcher, segment);
    if (runs.length === 0 || reading.probes.length === 1) return runs;
    words.push(runs);
  }
  const phrase = findPhrase(words, reading, searcher.workspace(segment));
  const to = phrase.docs.length;
  const { weight } = reading;
  return to === 0 ? [] : [{ ...words[0][0], list: phrase, from: 0, to, ordinal: -1, phrase, match: undefined, weight }];
}

function runsOf({ term, loose }: Probe, reading: Reading, searcher: Searcher, segment: number): Run[] {
  const dictionary = searcher.dictionary(reading.inversion, segment);
  const toRun = (first: number, end: number, match: LooseMatch | undefined): Run => {
    const weight = match ? reading.weight * weightOf(match) : reading.weight;
    const run = runOfTerms(searcher, reading.inversion, segment, first, end);
    return Object.assign(run, { list: run.postings, reading, phrase: undefined, match, weight });
  };
  const exact = term === undefined ? -1 : dictionary.ordinalOf(term);
  const runs = exact < 0 ? [] : [toRun(exact, exact + 1, undefined)];
  for (const match of loose ? looseMatches(dictionary, loose.word, loose, fold) : []) {
    const isWordItself = match.edits === 0 && match.rest === 0 && !match.isInside;
    const isKnown = reading.role === "hint" ? isWordItself : match.first === exact && match.end === exact + 1;
    if (!isKnown) runs.push(toRun(match.first, match.end, match));
  }
  searcher.meter.spend(PROBE_STEPS + RUN_STEPS * runs.length);
  return runs;
}

/** Where `words` stand at the reading's positions. In a field without positions, where they all are. */
function findPhrase(words: readonly Run[][], { probes, inversion }: Reading, space: Workspace): PhrasePostings {
  const shared = words.map((runs) => documentsOf(runs, space)).reduce((a, b) => intersect(a, b, space));
  const tables = shared.size > 0 && inversion.hasPositions ? words.map((runs) => new RunTable(runs, space)) : [];
  const [docs, frequencies, positions, firstPositions] = Array.from({ length: 4 }, () => new IntList());
  for (const doc of listOf(shared, space)) {
    const first = positions.length;
    for (const table of tables) table.lookUp(doc);
    const [head] = tables;
    for (let i = 0; i < (head?.count ?? 0); i++) {
      const { postings } = head.runs[i];
      const from = firstPositionIn(head.runs[i], head.postings[i]);
      const to = from + postings.frequencies[head.postings[i]];
      space.meter.spend(POSITION_STEPS * tables.length * (to - from));
      for (let at = from; at < to; at++) {
        const start = postings.positions[at];
        if (tables.every((table, word) => word === 0 || standsAt(table, start + probes[word].position)))
          positions.push(start);
      }
    }
    if (head && positions.length === first) continue;
    if (head?.count > 1) positions.values.subarray(first, positions.length).sort();
    docs.push(doc);
    frequencies.push(head ? positions.length - first : 1);
    firstPositions.push(first);
  }
  return {
    docs: docs.view(),
    frequencies: frequencies.view(),
    positions: positions.view(),
    firstPositions: firstPositions.view(),
    words,
  };
}

/** Whether one of the postings that `table` last found has this position. */
function standsAt({ runs, postings, count }: RunTable<Run>, position: number): boolean {
  for (let i = 0; i < count; i++) {
    const { positions, frequencies } = runs[i].postings;
    const from = firstPositionIn(runs[i], postings[i]);
    const to = from + frequencies[postings[i]];
    const at = lowerBound(positions, position, from, to);
    if (at < to && positions[at] === position) return true;
  }
  return false;
}
