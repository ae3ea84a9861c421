// All threads of libvips share one error message and one queue of warnings. So the reason for a
// failure is only known to be a job's own if no other file was being decoded at the time.

const sharing = new Set<Promise<unknown>>();
let lastAlone: Promise<unknown> = Promise.resolve();

/** Runs a job beside others, but never beside one that must be {@link alone}. */
export function shared<T>(job: () => Promise<T>): Promise<T> {
  const result = lastAlone.then(job).finally(() => sharing.delete(result));
  sharing.add(result);
  return result;
}

/** Runs a job after all earlier ones have ended, and before any later one starts. */
export function alone<T>(job: () => Promise<T>): Promise<T> {
  const result = Promise.allSettled([lastAlone, ...sharing]).then(job);
  lastAlone = result.then(
    () => undefined,
    () => undefined,
  );
  return result;
}
