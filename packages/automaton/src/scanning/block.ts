/** The characters in a block. */
export const BLOCK_LENGTH = 2048;

/**
 * A piece of text that is all ASCII. An array is quicker to read than a string, whose layout the runtime works out
 * again for each character. All scans share it, so it holds nothing across a call of a user's code.
 */
export const block: Uint8Array = /* @__PURE__ */ new Uint8Array(BLOCK_LENGTH);

/** Some test environments have none. */
const encoder = typeof TextEncoder === "function" ? /* @__PURE__ */ new TextEncoder() : undefined;

/** Fills `block` with `text` from `from` on, and says whether there was enough of it and all was ASCII. */
export function readBlock(text: string, from: number): boolean {
  // ASCII is its own UTF-8, which the runtime copies in bulk. Any other character would leave no room for the last.
  return encoder?.encodeInto(text.slice(from, from + BLOCK_LENGTH), block).read === BLOCK_LENGTH;
}
