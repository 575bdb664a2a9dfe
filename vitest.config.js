import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { defineConfig } from "vitest/config";

// `npm test` needs Node alone. These modes need more: the built binding, Chromium, other runtimes, and editors.
export const SEPARATE = ["native", "browser", "places", "editors"];

const TIMEOUTS = { testTimeout: 120_000, hookTimeout: 300_000 };

/** Importing the source anew for each file would take a third of the time, so only a file that mocks a module does. */
function projects() {
  const files = globSync("test/**/*.test.js", { ignore: [`test/{${SEPARATE.join()}}/**`], cwd: import.meta.dirname });
  const isMocking = (file) => readFileSync(new URL(file, import.meta.url), "utf8").includes("vi.mock(");
  return [
    { test: { ...TIMEOUTS, name: "shared", include: files.filter((file) => !isMocking(file)), isolate: false } },
    { test: { ...TIMEOUTS, name: "mocking", include: files.filter(isMocking) } },
  ];
}

function testsOf(mode) {
  if (SEPARATE.includes(mode)) return { include: [`test/${mode}/*.test.js`] };
  // Its copy of the project is built already.
  if (mode === "mutate") return { globalSetup: [], setupFiles: "scripts/mutate/repeat-tests.js" };
  if (mode !== "plain") return { projects: projects() };
  return {
    include: ["test/{syntax,load,dump,edit,prettier-plugin}/{conformance,limits,loads,messages,typos,*-laws}.test.js"],
    setupFiles: "test/support/forbid-wasm.js",
  };
}

export default defineConfig(({ mode }) => ({
  test: {
    ...TIMEOUTS,
    // Tests of the command, the examples and the tarball run what is built.
    globalSetup: "test/support/build.js",
    coverage: { include: ["src/**/*.ts", "prettier-plugin/**/*.ts"], exclude: ["**/generated/**"] },
    maxWorkers: "100%",
    ...testsOf(mode),
  },
}));
