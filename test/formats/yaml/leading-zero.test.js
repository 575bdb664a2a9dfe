import { expect, test } from "vitest";
import { z } from "zod";
import { writableConfig } from "../../support/settings.js";

function warningsOf(text, options) {
  const { config, log } = writableConfig(text, { name: "a.yaml", ...options });
  config.load();
  return log;
}

test.each([
  ["a: 1\nmode: 0644\n", undefined, "a.yaml:2: 0644 became 644"],
  ["mode: 0644\n", z.object({ mode: z.number() }), "a.yaml:1: 0644 became 644"],
  ["mode: 0644\n", z.object({ mode: z.coerce.string() }), "a.yaml:1: 0644 became 644"],
  ["a: &a [-010]\nb: *a\n", undefined, "a.yaml:1: -010 became -10"],
])("%j gets one warning: %#", (text, schema, start) => {
  expect(warningsOf(text, { schema })).toEqual([
    `warn: ${start}; check that, since YAML 1.1 and 1.2 read it differently`,
  ]);
});

test("numbers that every YAML reads alike, strings and keys get no warning", () => {
  expect(warningsOf('a: [0, 0.5, 644, 0o644, 0x1F, "0644", !!str 0644]\n0644: b\n')).toEqual([]);
});

test("the warning does not show a number that may be a secret", () => {
  const log = warningsOf("pin: 0123\n", { secrets: ["pin"] });
  expect(log).toEqual([expect.stringContaining("a.yaml:1: this number lost its leading zero")]);
  expect(log[0]).not.toContain("123");
});
