// Whether a preprocessor gets a variable's text or its typed value.
import { expect, test } from "vitest";
import { Shape } from "../../../src/schema/shape/shape.js";
import { detectWantedReading } from "../../../src/schema/validate/preprocess.js";
import { UntypedText, firstReading } from "../../../src/schema/validate/text.js";
import { applyTypes, guessValue } from "../../../src/schema/validate/typing.js";
import { mapLeaves } from "../../../src/values/leaves.js";

const isText = (input) => typeof input === "string";

class Box {
  constructor(value) {
    this.value = value;
    this.read = () => value;
  }
}

// A function that returns `undefined` stands for a schema that rejects its input.
test.each([
  ["takes only text", (x) => (isText(x) ? x : undefined), "80", 80, "text"],
  ["takes no text", (x) => (isText(x) ? undefined : 1), "80", 80, "typed"],
  ["takes both alike", Number, "80", 80, "typed"],
  ["compares with a word", (x) => x === "true", "true", true, "text"],
  ["tests for truth", Boolean, "false", false, "typed"],
  ["has one result for all numbers", (x) => (isText(x) ? Number(x) : 5), "80", 80, "text"],
  ["has one result for all text", (x) => (isText(x) ? 5 : x), "80", 80, "typed"],
  ["has one result for all lists", (x) => (isText(x) ? x.length : 0), "a,b", ["a", "b"], "text"],
  ["counts items", (x) => (isText(x) ? 0 : x.length), "a,b", ["a", "b"], "typed"],
  ["uses both", (x) => x + 1, "80", 80, "unknown"],
  ["tells null from its text", isText, "null", null, "unknown"],
  ["makes equal instances", (x) => new Box(Number(x)), "80", 80, "typed"],
  ["makes different instances", (x) => new Box(x), "80", 80, "unknown"],
  ["makes different sets", (x) => new Set([x]), "80", 80, "unknown"],
  ["makes different maps", (x) => new Map([["a", x]]), "80", 80, "unknown"],
  ["makes a function", (x) => () => x, "80", 80, "typed"],
])("the reading for a preprocessor that %s", (_, convert, text, typed, wanted) => {
  const run = (input) => {
    const value = convert(input);
    return { value, failures: value === undefined ? [{ path: [], reason: "no" }] : [] };
  };
  expect(detectWantedReading(run, text, typed)).toBe(wanted);
});

const schemaOf = (validate) => ({ "~standard": { version: 1, vendor: "own", validate } });
const taking = (accepts) => schemaOf((value) => (accepts(value) ? { value } : { issues: [{ message: "no" }] }));
const [ONLY_TEXT, ANY] = [taking(isText), taking(() => true)];
const before = (transformer, type, more) => ({ type, transformer, isPreprocessed: true, ...more });
const TEXT_OR_NUMBERS = taking((value) => isText(value) || value.every(Number.isInteger));

test.each([
  ["no preprocessor", { type: "number" }, "80", 80, ["converted a from 80"]],
  ["nothing to convert", { type: "string" }, "80", "80", []],
  ["a preprocessor of text", before(ONLY_TEXT, "number"), "80", "80", []],
  ["a preprocessor of numbers", before(taking(Number.isInteger), "number"), "80", 80, []],
  ["a preprocessor of both", before(ANY, "number"), "80", 80, ["ambiguous a"]],
  [
    "a preprocessor of typed items",
    before(TEXT_OR_NUMBERS, "array", { items: { type: "number" } }),
    "1,2",
    [1, 2],
    ["ambiguous a", "converted a,0 from 1", "converted a,1 from 2"],
  ],
  ["a transform of any value", { transformer: ONLY_TEXT }, "80", "80", []],
  ["a transform that cannot be run", { transformer: true }, "80", 80, ["converted a from 80"]],
  ["a transform after the type's check", { type: "number", transformer: ONLY_TEXT }, "80", 80, ["converted a from 80"]],
])("a variable with %s", (_, node, text, value, reports) => {
  const seen = [];
  const typed = applyTypes(
    new UntypedText(text, guessValue),
    Shape.of(node),
    undefined,
    {
      onAmbiguous: (path) => seen.push(`ambiguous ${path}`),
      onConverted: (path, from) => seen.push(`converted ${path} from ${from}`),
    },
    ["a"],
  );
  expect([mapLeaves(typed, firstReading), seen]).toEqual([value, reports]);
});

test("text that stays text is not ambiguous, even if the preprocessor's result varies", () => {
  let next = 0;
  const shape = Shape.of(
    before(
      schemaOf(() => ({ value: next++ })),
      "string",
    ),
  );
  const ambiguous = [];
  const typed = applyTypes(new UntypedText("a", guessValue), shape, undefined, {
    onAmbiguous: (path) => ambiguous.push(path),
  });
  expect([typed, ambiguous]).toEqual(["a", []]);
});
