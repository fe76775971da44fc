import { vi } from "vitest";

/** Until the suite ends, it and its child processes see the machine's cores. `preload.cjs` otherwise shows them one. */
export function useAllCores() {
  vi.stubEnv("HYPERFOLK_TEST_ALL_CORES", "true");
}
