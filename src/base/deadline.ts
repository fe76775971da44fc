/** Rejects with `failure` if the work has not ended in time. The work itself is not stopped. */
export async function withDeadline<T>(
  seconds: number,
  failure: Error,
  work: Promise<T>,
): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(failure), 1000 * seconds);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Waits for the work, but no longer than this, and says whether it ended well. */
export function endsWithin(seconds: number, work: Promise<unknown>): Promise<boolean> {
  return withDeadline(seconds, new Error("late"), work).then(
    () => true,
    () => false,
  );
}
