/** A clock for the service. It runs as the machine's does, and `turn` puts it forward by so many seconds. */
export function turnableClock() {
  let aheadMs = 0;
  return {
    now: () => Date.now() + aheadMs,
    monotonic: () => performance.now() + aheadMs,
    turn(seconds) {
      aheadMs += Math.round(1000 * seconds);
    },
  };
}
