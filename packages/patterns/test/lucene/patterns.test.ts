import { accepts, isEmpty, isFiniteLanguage, levenshtein, minimize, strings } from "@termata/automaton";
import { PatternSyntaxError, parseRegExp, parseWildcard, toRegExp } from "@termata/patterns";
import { allStrings, LUCENE_VERSIONS, Lucene, Random } from "@termata/testkit";
import { afterAll, describe, expect, it } from "vitest";

const SAMPLES = allStrings([..."ab01😀"], 3);

function wellFormed(random, depth) {
  const part = () => wellFormed(random, depth - 1);
  if (depth === 0)
    return random.pick([..."ab01😀.@", "()", "[ab]", "[^a]", "[0-b]", '"a|"', "<1-10>", "<00-11>", "\\."]);
  return random.pick([
    () => part() + part(),
    () => `(${part()}|${part()})`,
    () => `(${part()}&${part()})`,
    () => `~(${part()})`,
    () => `(${part()}|b)${random.pick(["?", "*", "+", "{2}", "{0,2}", "{1,}"])}`,
    () => `(${part()}|#)`,
    () => wellFormed(random, 0),
  ])();
}

describe.each(LUCENE_VERSIONS)("Lucene %s", (version) => {
  const lucene = new Lucene(version);
  afterAll(() => lucene.close());

  // Lucene 10 reads `~` as a complement only when asked. What `toRegExp` writes must need no such flag.
  const flags = version === "10" ? ["DEPRECATED_COMPLEMENT"] : [];

  /** Holds an automaton against Lucene's for `pattern`: on short strings, on its own first strings, and by its size. */
  async function expectLikeLucene(automaton, pattern) {
    const inputs = [...SAMPLES];
    for (const text of strings(automaton)) if (inputs.push(text) > SAMPLES.length + 10) break;
    const minimal = minimize(automaton);
    expect({ pattern, ...(await lucene.automaton(pattern, inputs)) }).toEqual({
      pattern,
      accepts: inputs.map((text) => accepts(minimal, text)),
      empty: isEmpty(minimal),
      // Lucene's empty language has no state at all.
      ...(version === "8" && {
        finite: isFiniteLanguage(minimal),
        minimalStates: isEmpty(minimal) ? 0 : minimal.stateCount,
      }),
    });
  }

  it("gives Lucene's language and minimal state count for well-formed regexps, and writes them back for it", async () => {
    const random = new Random();
    for (let i = 0; i < 2000; i++) {
      const pattern = wellFormed(random, 3);
      const automaton = parseRegExp(pattern);
      await expectLikeLucene(automaton, { kind: "regexp", pattern, flags });
      if (i % 4 === 0) await expectLikeLucene(automaton, { kind: "regexp", pattern: toRegExp(automaton) });
    }
  });

  it("gives Lucene's verdict on random text, apart from the departures", async () => {
    const random = new Random();
    const pieces = [...'aab01😀|&~?*+{},.[]^-()"#@<>\\$', "{2}", "{0,1}", "<1-2>"];
    const verdicts = { refused: 0, accepted: 0 };
    for (let i = 0; i < 8000; i++) {
      const pattern = random.text(pieces, 1, 7);
      // Escaped letters, descending counts, and perhaps the empty language repeated zero times.
      if (/\\[a-z]|\{1,0\}|(#|&.*\)|~@).*(\*|\{0)/.test(pattern)) continue;
      const { error } = await lucene.automaton({ kind: "regexp", pattern, flags });
      verdicts[error ? "refused" : "accepted"]++;
      if (error) expect(() => parseRegExp(pattern), pattern).toThrow(PatternSyntaxError);
      else await expectLikeLucene(parseRegExp(pattern), { kind: "regexp", pattern, flags });
    }
    expect(Math.min(verdicts.refused, verdicts.accepted)).toBeGreaterThan(2000);
  });

  it("gives Lucene's automata for wildcards and edit distances", async () => {
    const random = new Random();
    for (let i = 0; i < 500; i++) {
      // Lucene's empty wildcard matches nothing, not even the empty term.
      const pattern = random.text([..."ab😀*?\\"], 1, 6);
      await expectLikeLucene(parseWildcard(pattern), { kind: "wildcard", pattern });
      const word = random.text([..."ab0😀"], 1, 6);
      const options = {
        maxEdits: random.below(3),
        prefixLength: random.below(3),
        transpositions: random.below(2) === 0,
      };
      await expectLikeLucene(levenshtein(word, options), { kind: "fuzzy", pattern: word, ...options });
    }
  });
});
