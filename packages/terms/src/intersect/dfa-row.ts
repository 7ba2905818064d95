/*
 * A state of a `LazyDfa` is the index of its row in one table:
 *
 *     NEEDS │ SHORTEST │ LONGEST │ VERDICT │ FIRST_LETTER │ END_LETTER │ the next state for each class of letters …
 */

/** The bits of the letters that every way to acceptance reads. */
export const NEEDS = 0;
/** The fewest and the most letters to acceptance, up to `LONG`. */
export const SHORTEST = 1;
export const LONGEST = 2;
/** 0 where the state rejects, 1 where it accepts, or `ACCEPTS_ALL`. */
export const VERDICT = 3;
/** Only the letters in `[FIRST_LETTER, END_LETTER)` can lead on. */
export const FIRST_LETTER = 4;
export const END_LETTER = 5;
export const HEADER = 6;

/** The state accepts whatever follows. */
export const ACCEPTS_ALL = 2;

/** The start state. Nothing starts at index 0, so that a zeroed cell can mean "not computed yet". */
export const START = 1;
export const DEAD = -1;
export const UNKNOWN = 0;

/** A state that takes more letters than this prunes little. */
export const MANY_LETTERS = 8;
