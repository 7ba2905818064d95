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

const DAMAGED = "The data is damaged";

/** Throws the error for damaged data unless `isSound`. */
export function checkSound(isSound: unknown, fault: string): asserts isSound {
  if (!isSound) throw new CorruptDataError("damaged", `${DAMAGED}: ${fault}. Restore it, or build it again.`);
}

/** What `read` gives. Damage that it finds is reported as lying in `part`. */
export function inPart<T>(part: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof CorruptDataError)) throw error;
    throw new CorruptDataError(
      error.reason,
      error.message.replace(DAMAGED, () => `${DAMAGED} in ${part}`),
    );
  }
}
