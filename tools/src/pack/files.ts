/** The contents of a package's files, by their paths in it. */
export type Files = Record<string, string | Uint8Array>;
