/** What is wrong with saved data. `foreign` data was not saved by Termata, or holds another kind of thing. */
export type Corruption = "truncated" | "damaged" | "newer" | "foreign";

/** Saved data cannot be opened. */
export class CorruptDataError extends Error {
  override name = "CorruptDataError";
  readonly reason: Corruption;

  constructor(reason: Corruption, message: string) {
    super(message);
    this.reason = reason;
  }
}

/** Throws the error for damaged data unless `isSound`. */
export function checkSound(isSound: unknown, fault = "it does not follow the format"): asserts isSound {
  if (!isSound) throw new CorruptDataError("damaged", `The data is damaged: ${fault}. Restore it, or build it again.`);
}
