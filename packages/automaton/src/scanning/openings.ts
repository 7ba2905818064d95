import type { Tables } from "../core/tables.js";

/** With more alternatives than this, the runtime's matcher is no faster than a `Scout`. */
const MAX_ALTERNATIVES = 48;
/** With more than this, it is slower than a scout that reads blocks. */
const FEW_ALTERNATIVES = 4;
const MAX_LENGTH = 16;

/** Below this, a code point is one unit. */
export const FIRST_SURROGATE = 0xd800;

/**
 * The few ways in which a match can begin, as a `RegExp`. The runtime compiles that to machine code, which passes over
 * other text faster than any loop of ours. Its alternatives have one length and no repeats, so it stays linear.
 */
export class Openings {
  /** Whether nothing finds them faster. */
  readonly areFew: boolean;
  readonly #regExp: RegExp;
  readonly #length: number;

  /** The longest openings from `start` that are still few, or `undefined` where even the first characters are many. */
  static of({ offsets, edges, accept }: Tables, start: number): Openings | undefined {
    type Path = readonly [source: string, state: number];
    const extend = (paths: Path[]): Path[] | undefined => {
      const longer: Path[] = [];
      for (const [source, state] of paths) {
        for (let edge = offsets[state]; edge < offsets[state + 1]; edge += 3) {
          if (edges[edge + 1] >= FIRST_SURROGATE || longer.length === MAX_ALTERNATIVES) return undefined;
          longer.push([source + rangeSource(edges[edge], edges[edge + 1]), edges[edge + 2]]);
        }
      }
      return longer.length > 0 ? longer : undefined;
    };

    let paths: Path[] = [["", start]];
    let length = 0;
    for (let longer = extend(paths); longer; longer = extend(paths)) {
      paths = longer;
      if (++length === MAX_LENGTH || paths.some(([, state]) => accept[state] !== 0)) break;
    }
    return length > 0
      ? new Openings(
          paths.map(([source]) => source),
          length,
        )
      : undefined;
  }

  private constructor(sources: readonly string[], length: number) {
    this.areFew = sources.length <= FEW_ALTERNATIVES;
    this.#regExp = new RegExp(sources.join("|"), "g");
    this.#length = length;
  }

  /** The index of the first opening from `from` on, or -1. */
  next(text: string, from: number): number {
    this.#regExp.lastIndex = from;
    return this.#regExp.test(text) ? this.#regExp.lastIndex - this.#length : -1;
  }
}

function rangeSource(min: number, max: number): string {
  const [first, last] = [min, max].map((unit) => `\\u${unit.toString(16).padStart(4, "0")}`);
  return min === max ? first : `[${first}-${last}]`;
}
