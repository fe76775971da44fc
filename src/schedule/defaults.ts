export const DEFAULT_SETTLE_SECONDS = 30;
export const DEFAULT_MAX_SHRINK = 50;
export const DEFAULT_REPORTS_KEPT = 30;
export const DEFAULT_RUNS_LISTED = 20;
export const DEFAULT_PORT = 4810;
