/**
 * Where the service and the queue's coordinator read the time. A test gives them a clock that it can
 * turn forward, so that it need not sit through a limit or a pause.
 *
 * Their loops still poll in real time, and whatever Redis times follows Redis's own clock.
 */
export interface Clock {
  /** Milliseconds since 1970. It jumps when the machine's clock is set, so it is for dates only. */
  now(): number;
  /** Milliseconds since an arbitrary moment. It never goes back, so it is for durations. */
  monotonic(): number;
}

export const SYSTEM_CLOCK: Clock = {
  now: () => Date.now(),
  monotonic: () => performance.now(),
};
