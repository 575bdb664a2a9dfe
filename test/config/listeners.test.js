import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { ConfigError } from "../../src/config/index.js";
import { writableConfig } from "../support/settings.js";

function watched(...listeners) {
  const made = writableConfig("a: 1");
  for (const listener of listeners) onTestFinished(made.config.watch(listener));
  return made;
}

const throwing = (error) => () => {
  throw error;
};

test("all listeners run, the first error is thrown, and later ones are warnings", () => {
  const last = vi.fn();
  const { config, log } = watched(throwing(new Error("first")), throwing("second"), last);
  expect(() => config.set("a", 2)).toThrow("first");
  expect([last.mock.calls, log.at(-1)]).toEqual([[[["a"], { a: 2 }]], "warn: a listener has failed: second"]);
});

test("an override whose listener throws does not stay", () => {
  const { config } = watched(throwing(new Error("first")));
  expect(() => config.override({ a: 2 }, () => {})).toThrow("first");
  expect(config.value.a).toBe(1);
});

test("a ConfigError that a listener throws at the end of an override is not lost", () => {
  const { config } = watched(vi.fn(throwing(new ConfigError([]))).mockImplementationOnce(() => {}));
  expect(config.override({ a: 2 }).dispose).toThrow(ConfigError);
});

test("a setting that a listener declares during an override is there at once", () => {
  const { config } = watched(vi.fn().mockImplementationOnce(() => config.setting("b", z.number().default(3))));
  expect(config.override({ a: 2 }, () => config.value)).toEqual({ a: 2, b: 3 });
});

test.each([
  ["gains", [1], [1, undefined]],
  ["loses", [1, undefined], [1]],
])("a listener hears of a list that %s an undefined item", (_, before, after) => {
  const schema = z.object({ a: z.number().transform((a) => (a === 1 ? before : after)) });
  const { config } = writableConfig("a: 1", { schema });
  const listener = vi.fn();
  onTestFinished(config.watch(listener));
  config.override({ a: 2 });
  expect(listener.mock.calls).toEqual([[["a[1]"], { a: after }]]);
});
