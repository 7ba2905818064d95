import { ClusterError } from "./errors.js";

/** How long to keep trying. */
export interface Patience {
  /** How many times to try again after a temporary failure. */
  readonly retries: number;
  readonly signal?: AbortSignal;
}

/** Somebody waits for a read, so it is tried for a second or two. */
export const READ_PATIENCE: Patience = { retries: 4 };
/** A write is tried for over 20 seconds, which lets a cluster replace a lost node. */
export const WRITE_PATIENCE: Patience = { retries: 8 };

const FIRST_PAUSE_MS = 100;
const LONGEST_PAUSE_MS = 10_000;

/** What `attempt` gives, once it has no temporary failure. The pauses between tries double. */
export async function retrying<T>(attempt: () => Promise<T>, { retries, signal }: Patience): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof ClusterError && error.isTemporary) || tries >= retries) throw error;
    }
    // The jitter keeps writers that were refused together from coming back together.
    await pause(Math.min(FIRST_PAUSE_MS * 2 ** tries, LONGEST_PAUSE_MS) * (0.75 + Math.random() / 2), signal);
  }
}

/** Resolves after `ms` milliseconds, unless `signal` aborts. */
export function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: number;
  const over = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, ms);
  });
  return unlessAborted(over, signal).finally(() => clearTimeout(timer));
}

/** `pending`, but rejected at once when `signal` aborts. */
export function unlessAborted<T>(pending: PromiseLike<T> | T, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return Promise.resolve(pending);
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}
