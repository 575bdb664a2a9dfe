import { expect } from "vitest";

/** What follows `// →` or `# →` in the code must be printed, in that order. */
export function expectPromisedOutput(code, output) {
  const lines = output.split("\n");
  for (const [, promised] of code.matchAll(/(?:\/\/|#) → ?(.*)/g)) {
    expect(lines).toContain(promised);
    lines.splice(0, lines.indexOf(promised) + 1);
  }
}
