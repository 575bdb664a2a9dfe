import { defineConfig } from "vitest/config";

// `npm test` needs Node alone. `--mode native` needs the built binding, and `--mode browser` needs Chromium.
const SEPARATE = ["native", "browser"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [SEPARATE.includes(mode) ? `test/${mode}/*.test.js` : "test/**/*.test.js"],
    exclude: SEPARATE.filter((other) => other !== mode).map((other) => `test/${other}`),
    // Tests of the command, the examples and the tarball run what is built.
    globalSetup: "test/support/build.js",
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
}));
