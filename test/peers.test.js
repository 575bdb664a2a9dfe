import { expect, test } from "vitest";
import { describeMissingPeer } from "../src/peers.js";
import { thrownBy } from "./support/cases.js";

const failure = (message, code) => Object.assign(new Error(message), { code });

test.each([
  ["import", failure("Cannot find package", "ERR_MODULE_NOT_FOUND")],
  ["require", failure("Cannot find module", "MODULE_NOT_FOUND")],
  ["Yarn", failure("modcfg tried to access prettier (a peer dependency)")],
])("a peer that %s cannot find comes with the command that installs it", (_, cause) => {
  expect(describeMissingPeer("modcfg fmt", "prettier", cause)).toBe(
    'modcfg fmt needs the package prettier, which is not installed; run "npm install prettier", or "yarn add prettier"',
  );
});

test.each([
  ["no code", new SyntaxError("Unexpected token")],
  ["another code", failure("permission denied", "EACCES")],
  ["a number as its code", failure("aborted", 20)],
])("a broken peer's error with %s passes unchanged", (_, cause) => {
  expect(thrownBy(() => describeMissingPeer("modcfg fmt", "prettier", cause))).toBe(cause);
});
