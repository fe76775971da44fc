import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/setup.js"],
    // Many tests start real processes. The limit only catches a hang.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
