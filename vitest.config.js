import { defineConfig } from "vitest/config";

// `npm test` needs Node alone. These modes need more: the built binding, Chromium, other runtimes, and editors.
export const SEPARATE = ["native", "browser", "places", "editors"];

function testsOf(mode) {
  if (SEPARATE.includes(mode)) return { include: [`test/${mode}/*.test.js`] };
  if (mode !== "plain") return { include: ["test/**/*.test.js"], exclude: [`test/{${SEPARATE.join()}}/**`] };
  return {
    include: ["test/{syntax,load,dump,edit,prettier-plugin}/{conformance,limits,loads,messages,slips,*-laws}.test.js"],
    setupFiles: "test/support/forbid-wasm.js",
  };
}

export default defineConfig(({ mode }) => ({
  test: {
    // Tests of the command, the examples and the tarball run what is built.
    globalSetup: "test/support/build.js",
    coverage: { include: ["src/**/*.ts", "prettier-plugin/**/*.ts"], exclude: ["**/generated/**"] },
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 300_000,
    ...testsOf(mode),
    // Its copy of the project is built already.
    ...(mode === "mutate" && { globalSetup: [], setupFiles: "scripts/mutate/repeat-tests.js" }),
  },
}));
