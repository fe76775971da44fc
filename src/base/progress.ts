/** How far a stage of the work has come. `total` is null where it cannot be known, as for a pipe. */
export interface Progress {
  stage: string;
  done: number;
  total: number | null;
}

/** Ways to follow the work, and to stop it. The library itself prints nothing. */
export interface Listeners {
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Something the user should know that does not stop the work. */
  onWarning?: (message: string) => void;
}

/** Takes the number done so far, and at every `step`th reports it and throws if the call is aborted. */
export function progressEvery(
  step: number,
  stage: string,
  total: number,
  { onProgress, signal }: Listeners,
): (done: number) => void {
  return (done) => {
    if (done % step !== 0) return;
    onProgress?.({ stage, done, total });
    signal?.throwIfAborted();
  };
}
