/** Whether to run the short form, which checks answers and whose times mean little. Set `TERMATA_BENCH=short`. */
export const IS_SHORT: boolean = process.env.TERMATA_BENCH === "short";

/** One way to answer requests. It must keep nothing from one to the next. */
type Runner<Request> = (request: Request) => unknown;

const ROUND_MS = IS_SHORT ? 10 : 100;
const ROUNDS = IS_SHORT ? 1 : 5;
const V8_WARMUP_MS = 300;
const TURN_MS = IS_SHORT ? 10 : 30;
const MOST_RACE_ROUNDS = IS_SHORT ? 1 : 25;
/** A class of a race gets more than `ROUNDS` only until it has taken this long. */
const CLASS_MS = 10_000;

/** Mean microseconds a request, over one pass and as many more as start within `ms`. */
function timeFor<Request>(requests: readonly Request[], run: Runner<Request>, ms: number): number {
  const start = performance.now();
  let done = 0;
  do {
    for (const request of requests) run(request);
    done += requests.length;
  } while (performance.now() - start < ms);
  return ((performance.now() - start) * 1e3) / done;
}

/** Mean microseconds a request: the best of five rounds of 100 ms, after a warm-up. */
export function time<Request>(requests: readonly Request[], run: Runner<Request>, warmupMs = V8_WARMUP_MS): number {
  if (!IS_SHORT) timeFor(requests, run, warmupMs);
  return Math.min(...Array.from({ length: ROUNDS }, () => timeFor(requests, run, ROUND_MS)));
}

/** Like `time`, but for a peer that may be slow: if one pass takes over 2 s, the mean of the requests done by then. */
export function timeBounded<Request>(requests: readonly Request[], run: Runner<Request>): number {
  const start = performance.now();
  let done = 0;
  while (done < requests.length && performance.now() - start < (IS_SHORT ? 100 : 2000)) run(requests[done++]);
  const mean = ((performance.now() - start) * 1e3) / done;
  return done < requests.length || IS_SHORT ? mean : Math.min(mean, time(requests, run));
}

/** What `work` returns, and the milliseconds it took. */
export function timeOnce<T>(work: () => T): [result: T, ms: number] {
  const start = performance.now();
  const result = work();
  return [result, performance.now() - start];
}

/** One side of a race. */
export interface Racer<Request> {
  /** How long it must run each class of request before its times settle. */
  readonly warmupMs: number;
  /** Mean microseconds a request, over one pass and as many more as start within `ms`. */
  time(requests: readonly Request[], ms: number): number | Promise<number>;
}

/** A side that runs in this process. */
export function racer<Request>(run: Runner<Request>): Racer<Request> {
  return { warmupMs: V8_WARMUP_MS, time: (requests, ms) => timeFor(requests, run, ms) };
}

/** Requests by class. */
export type Workload<Request> = Record<string, Request[]>;

/** Sides by name. One that is `undefined` stays out. */
type Racers<Request> = Record<string, Racer<Request> | undefined>;

/** Microseconds by class, then by side. */
type Times = Record<string, Record<string, number>>;

/** Gives every side a turn at each class, and keeps its least time in `best`. */
async function lap<Request>(
  workload: Workload<Request>,
  racers: Racers<Request>,
  msFor: (side: Racer<Request>) => number,
  best: Times = {},
): Promise<Times> {
  for (const [name, requests] of Object.entries(workload)) {
    for (const [title, side] of Object.entries(racers)) {
      if (!side || requests.length === 0) continue;
      best[name] ??= {};
      best[name][title] = Math.min(await side.time(requests, msFor(side)), best[name][title] ?? Infinity);
    }
  }
  return best;
}

/** Two laps, as a class that comes late can make a compiler throw away its code for an earlier one. */
async function warmUp<Request>(workload: Workload<Request>, racers: Racers<Request>): Promise<void> {
  for (let laps = IS_SHORT ? 0 : 2; laps > 0; laps--) await lap(workload, racers, ({ warmupMs }) => warmupMs / 2);
}

/**
 * Each side's best round, once warm. The sides take many short turns, so that each meets a quiet spell of the machine.
 * A slow class gets fewer rounds, but always as many for one side as for another.
 */
export async function race<Request>(workload: Workload<Request>, racers: Racers<Request>): Promise<Times> {
  await warmUp(workload, racers);
  const best = {};
  const spentMs = new Map<string, number>();
  for (let round = 0; round < MOST_RACE_ROUNDS; round++) {
    for (const [name, requests] of Object.entries(workload)) {
      const spent = spentMs.get(name) ?? 0;
      if (round >= ROUNDS && spent > CLASS_MS) continue;
      const start = performance.now();
      await lap({ [name]: requests }, racers, () => TURN_MS, best);
      spentMs.set(name, spent + performance.now() - start);
    }
  }
  return best;
}

/**
 * Half of each class warms the code, and the other half is timed on its one and only run. No request may be there
 * twice.
 */
export async function raceFirstTime<Request>(workload: Workload<Request>, racers: Racers<Request>): Promise<Times> {
  const half = (parity: number): Workload<Request> =>
    Object.fromEntries(Object.entries(workload).map(([name, all]) => [name, all.filter((_, i) => i % 2 === parity)]));
  await warmUp(half(1), racers);
  return lap(half(0), racers, () => 0);
}
