import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { Analysis } from "../../../src/tools/check/analysis.js";
import { applyFixes } from "../../../src/tools/check/fix/fix.js";
import { findYamlProblems } from "../../../src/tools/check/fix/yaml-lines.js";
import { findAllProblems } from "../../../src/tools/check/fix/all-problems.js";
import { findYamlDifferences } from "../../../src/tools/check/fix/yaml-differences.js";
import { loads } from "../../../src/index.js";
import { mutatedTexts, validTexts } from "../../support/mutations.js";
import { runs } from "../../support/values.js";
import { yamlTexts } from "../../support/yaml-texts.js";

const commentsOf = (text) => text.match(/# c\d+/g) ?? [];

function valueInYaml(text) {
  try {
    return parse(text, { stringKeys: true, logLevel: "error" });
  } catch {
    return fc.pre(false);
  }
}

test("YAML that is fixed, and has no error or warning left, has the value that YAML gives it", () => {
  const tally = { tried: 0, clean: 0 };
  const law = (text) => {
    const value = valueInYaml(text);
    fc.pre(typeof value === "object");
    const { analysis, count, problems } = applyFixes(new Analysis(text));
    // Enum references and modules are valid, and so keep their meaning.
    fc.pre(count > 0 && !/(^|[\s[{,:=]):\p{L}|^module\s/mu.test(text));
    tally.tried++;
    expect(commentsOf(analysis.text)).toEqual(commentsOf(text));
    if (problems.length > 0 || findYamlDifferences(text, analysis).length > 0) return;
    tally.clean++;
    expect(loads(analysis.text)).toEqual([value]);
  };
  fc.assert(fc.property(yamlTexts, law), runs(600));
  expect(tally.clean / tally.tried).toBeGreaterThan(0.75);
});

/** Valid texts in which some spaces are no-break spaces, and valid texts that no generator would think of. */
const unusualTexts = fc
  .oneof(
    fc
      .tuple(validTexts, fc.infiniteStream(fc.boolean()))
      .map(([text, choices]) => text.replace(/ /g, () => (choices.next().value ? "\u00a0" : " "))),
    mutatedTexts(2),
  )
  .filter((text) => new Analysis(text).isValid);

test("the fixer finds nothing in a valid text", () => {
  const law = (text) => void expect(findYamlProblems(text)).toEqual({ problems: [], doubtful: [] });
  fc.assert(fc.property(fc.oneof(validTexts, unusualTexts), law), runs(400));
});

test("valid entries keep their text, whatever is fixed around them", () => {
  const law = (text) => {
    const body = text.replace(/^\ufeff/, "");
    const margin = /^(?:[ \t\u00a0]*(?:#.*)?[\r\n])*([ \t\u00a0]*)/.exec(body)[1];
    const around = (value) => `${margin}module one: [${value}]\n${body}\n${margin}module two: [${value}]\n`;
    fc.pre(new Analysis(around('"a b"')).isValid);
    expect(applyFixes(new Analysis(around("a b"))).analysis.text).toBe(around('"a b"'));
  };
  fc.assert(fc.property(fc.oneof(validTexts, unusualTexts), law), runs(250));
});

test("for any text, a second run changes nothing, and a text with an error is shown one", () => {
  const law = (text) => {
    const analysis = new Analysis(text);
    const problems = findAllProblems(analysis);
    expect(problems.some(({ isWarning }) => !isWarning)).toBe(!analysis.isValid);
    expect(problems.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length + 1))).toEqual([]);
    expect(applyFixes(applyFixes(analysis).analysis).count).toBe(0);
  };
  fc.assert(fc.property(fc.oneof(mutatedTexts(2), yamlTexts), law), runs(400));
});

const CUT_SHORT = ["a = -1.5e+3", "a::Color.red", "- a=date(2021-04-19)", "a:\n  b -> tl'''x'''", "a: 'C:\\'x # y'"];
const CUT_IN_OTHER_LINES = ['- a="b: c"', "a:#b:\n  +- c", '{\na: "b",\nc = d\n}', "module a:\n  - b={c: 1}"];

function expectNoFixOnSave(start) {
  for (const text of [start, `${start}\n`]) {
    expect(applyFixes(new Analysis(text), undefined, { safeOnly: true }).analysis.text).toBe(text);
  }
}

test("the fix on save leaves alone a valid text that is cut at any character", () => {
  const law = (text, cuts) => cuts.forEach((cut) => expectNoFixOnSave(text.slice(0, cut % (text.length + 1))));
  fc.assert(fc.property(validTexts, fc.array(fc.noBias(fc.nat()), { minLength: 6, maxLength: 6 }), law), runs(150));
  for (const text of [...CUT_SHORT, ...CUT_IN_OTHER_LINES]) {
    expect(new Analysis(text).isValid, text).toBe(true);
    for (let cut = 0; cut < text.length; cut++) expectNoFixOnSave(text.slice(0, cut));
  }
});

test("YAML with an anchor, an alias or a tag keeps its text, and a warning names convert", () => {
  const entries = [
    "x: &a 1",
    "x: &a\n  y: 1",
    "x: !!str 1",
    "x: [&a 1, *a]",
    "x: !Ref |\n  y",
    "&a x: 1",
    "x: &a {}\n<<: *a",
  ];
  const law = (body, entry, isFirst) => {
    const block = `w: |\n  it's [\nv:\n${body.replace(/^---\n/, "").replace(/^(?=.)/gm, "  ")}`;
    const text = isFirst ? `${entry}\n${block}` : `${block}${entry}\n`;
    valueInYaml(text);
    const { analysis, problems } = applyFixes(new Analysis(text));
    expect(analysis.text).toBe(text);
    expect(problems.filter(({ isWarning, hint }) => isWarning && hint.includes("modcfg convert"))).toHaveLength(1);
  };
  fc.assert(fc.property(yamlTexts, fc.constantFrom(...entries), fc.boolean(), law), runs(100));
});
