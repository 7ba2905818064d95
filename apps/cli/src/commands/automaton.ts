import { type Automaton, levenshtein, minimize, toDot } from "@termata/automaton";
import { FuzzyQuery } from "@termata/search";
import { Command, Option } from "commander";
import { type Limits, raiseOption } from "../input/input-options.js";
import { print } from "../output/terminal.js";
import { parsePattern } from "../patterns.js";

interface AutomatonFlags {
  readonly format: "dot" | "svg" | "text";
  readonly raise?: Limits;
}

/** Graphviz takes minutes to lay out much more than this. */
const MAX_DRAWN_TRANSITIONS = 1500;

const EXAMPLES = `
Examples:
  termata automaton '/[dl]og?/' --format text
  termata automaton 'cat~1' --format svg > cat.svg
  termata automaton 'wo*d' | dot -Tpng > word.png`;

/** `termata automaton`. */
export function automatonCommand(): Command {
  return new Command("automaton")
    .description("show the minimal automaton of a pattern")
    .argument("<pattern>", "word~1, wo*d or /regexp/")
    .addOption(
      new Option("--format <format>", "Graphviz source, a drawing, or a list")
        .choices(["dot", "svg", "text"])
        .default("dot"),
    )
    .addOption(raiseOption())
    .addHelpText("after", EXAMPLES)
    .action(show);
}

async function show(typed: string, { format, raise }: AutomatonFlags): Promise<void> {
  const pattern = parsePattern(typed, raise);
  if (pattern instanceof FuzzyQuery && pattern.minimumSimilarity !== undefined) {
    throw new Error("A similarity has no automaton of its own: give a number of edits, as in word~1");
  }
  const nfa =
    pattern instanceof FuzzyQuery
      ? levenshtein(pattern.term, { ...raise, maxEdits: pattern.maxEdits })
      : pattern.automaton;
  const automaton = minimize(nfa, raise);
  const writers = { dot: toDot, svg: toSvg, text: String };
  print((await writers[format](automaton)).trimEnd());
}

async function toSvg(automaton: Automaton): Promise<string> {
  if (automaton.transitionCount > MAX_DRAWN_TRANSITIONS) {
    throw new Error(
      `The automaton has ${automaton.transitionCount} transitions, too many to draw: use --format dot or text`,
    );
  }
  const { instance } = await import("@viz-js/viz");
  return (await instance()).renderString(toDot(automaton), { format: "svg" });
}
