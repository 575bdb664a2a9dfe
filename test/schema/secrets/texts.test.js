import { expect, test } from "vitest";
import { maskSecrets } from "../../../src/schema/secrets/texts.js";

test.each([
  ["<abcd1234wxyz>", ["abcd1234", "1234wxyz"], "<***>"],
  ["<abcd1234wxyz>", ["1234", "abcd1234wxyz"], "<***>"],
  ["<ababab>", ["abab"], "<***>"],
  ["abcd and abcd", ["abcd", "abcd", ""], "*** and ***"],
])("%s with the secrets %j is shown as %s", (text, secrets, masked) => {
  expect(maskSecrets(text, secrets)).toBe(masked);
});
