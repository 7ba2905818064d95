import { useEffect, useRef, useState } from "preact/hooks";

/**
 * The result of `compute` for the newest `inputs`, or the one before until that is ready. Only one call runs at a time
 * and outdated ones never start, so fast typing builds no queue, and a late answer cannot replace a newer one.
 */
export function useNewest<T>(compute: () => Promise<T> | T, inputs: readonly unknown[]): T | undefined {
  const [result, setResult] = useState<T>();
  const running = useRef<Promise<unknown>>(Promise.resolve());
  useEffect(() => {
    let isOutdated = false;
    const run = async (): Promise<void> => {
      if (isOutdated) return;
      const value = await compute();
      if (!isOutdated) setResult(() => value);
    };
    running.current = running.current.then(run).catch(reportError);
    return () => {
      isOutdated = true;
    };
  }, [...inputs]);
  return result;
}

/** State that lives in the page's URL, so that it can be shared and survives a reload. */
export function useUrlState(name: string, byDefault: string): [string, (value: string) => void] {
  const [value, setValue] = useState(() => new URLSearchParams(location.search).get(name) ?? byDefault);
  const update = (next: string): void => {
    setValue(next);
    const url = new URL(location.href);
    if (next === byDefault) url.searchParams.delete(name);
    else url.searchParams.set(name, next);
    history.replaceState(null, "", url);
  };
  return [value, update];
}
