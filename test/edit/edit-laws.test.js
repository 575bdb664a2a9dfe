import fc from "fast-check";
import { expect, test } from "vitest";
import { loads, parseDocument, toObject } from "../../src/index.js";
import { documents, objectItems } from "../support/documents.js";
import { at, commentsOf, copy, isContainer, keys, newValues, pathsOf, unordered } from "../support/edits.js";
import { runs } from "../support/values.js";
import { reachOf } from "./reach.js";

const operations = fc.record({
  kind: fc.constantFrom("set", "add", "delete"),
  choice: fc.noBias(fc.nat()),
  key: keys,
  value: newValues,
});

/** Makes the operation on the plain value, and returns its path. */
function operate(model, { kind, choice, key, value }) {
  const candidates = pathsOf(model).filter((path) => (kind === "add" ? isContainer(at(model, path)) : path.length > 0));
  if (candidates.length === 0) return undefined;
  let path = candidates[choice % candidates.length];
  if (kind === "add") path = [...path, Array.isArray(at(model, path)) ? at(model, path).length : key];
  const parent = at(model, path.slice(0, -1));
  if (kind !== "delete") {
    Object.defineProperty(parent, path.at(-1), {
      value: copy(value),
      enumerable: true,
      configurable: true,
      writable: true,
    });
  } else if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
  return path;
}

test("edits give the plain value's result, and keep all other comments and lines", () => {
  const law = ({ text, items }, all, isWindows) => {
    const document = parseDocument(isWindows ? `\ufeff${text.replaceAll("\n", "\r\n")}` : text);
    const model = copy(toObject(items));
    for (const operation of all) {
      const path = operate(model, operation);
      if (!path) continue;
      const before = document.toString();
      const { own, start, end, isAddition } = reachOf(before.replace("\ufeff", ""), path);
      if (operation.kind === "delete") document.delete(path);
      else document.set(path, operation.value);
      const [old, edited] = [before, document.toString()].map((each) => each.replace(/^\ufeff/, ""));
      const story = JSON.stringify([old, operation.kind, path, edited]);

      expect(unordered(toObject(loads(edited, { keepEnumRefs: true }))), story).toBe(unordered(model));
      const kept = operation.kind === "delete" ? old.slice(0, own.start) + old.slice(own.end) : old;
      expect(commentsOf(edited), story).toEqual(expect.arrayContaining(commentsOf(kept)));
      expect(new Set(commentsOf(edited)).size, story).toBe(commentsOf(edited).length);
      expect(document.toString().startsWith("\ufeff")).toBe(isWindows);
      if (old.includes("\r\n")) expect(edited, story).not.toMatch(/(?<!\r)\n/);
      if (isAddition) continue;

      // The lines before are the same, and those after come in their order, though new ones may stand among them.
      // Blank lines may go, and a continued comment may move sideways.
      expect(edited.startsWith(old.slice(0, start).trimEnd()), story).toBe(true);
      const linesOf = (part) => part.split(/\r?\n/).map((line) => line.replace(/^\s+(#|$)/, "$1"));
      const lines = linesOf(edited);
      for (const line of linesOf(old.slice(end)).slice(1).filter(Boolean).toReversed()) {
        while (lines.length > 0 && lines.at(-1) !== line) lines.pop();
        expect(lines.pop(), story).toBe(line);
      }
    }
  };
  fc.assert(
    fc.property(
      documents({ items: objectItems }),
      fc.array(operations, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      law,
    ),
    runs(250),
  );
});
