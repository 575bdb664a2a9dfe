import { expect, test } from "vitest";
import { readCachedKey } from "../../src/load/keys.js";

test("keys that share a cache slot are told apart", () => {
  const keys = ["port", "port", "part", "pars", "par", "part", "tart", "toString", "aa", "a"];
  const read = keys.map((key) => readCachedKey(`${key}${key}t`, key.length, 2 * key.length, 0));
  expect(read).toEqual(keys.with(7, undefined));
});
