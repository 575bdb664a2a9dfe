// In these texts, `…` stands for a word that makes the maps and lists around it large enough to be edited in excerpts.
import { describe, expect, test } from "vitest";
import { EditedText } from "../../../src/edit/incremental/edited-text.js";
import { DocumentView } from "../../../src/edit/view.js";
import { parseDocument } from "../../../src/index.js";

const LONG = "x".repeat(1000);
const large = (text) => text.replaceAll("…", LONG);
const short = (text) => text.replaceAll(LONG, "…");
const editedText = (text, options = {}) => new EditedText(new DocumentView(large(text), options));

const MAP = "a: …\nb: 2\nc: 3\nd: 4\ne: 5\n";
const LIST = "- …\n- 1\n- 2\n- 3\n- 4\n";
const NESTED = "r: 0\ns:\n  a: …\n  b: 2\n  c: 3\n  d: 4\nt: 5\n";
const MODULES = "a: …\nb: 2\nc: 3\nmod m: {}\nmod n: {}\nmod o: {}\n";
const BRACES = "{\n  a: …,\n  b: 2,\n  c: 3,\n  d: 4\n}\n";

describe("an edit reads", () => {
  test.each([
    ["an entry and its neighbours", MAP, ["c"], "b: 2\nc: 3\nd: 4\n"],
    ["the last entries for a new key", MAP, ["new"], "d: 4\ne: 5\n"],
    ["an item under a new index", LIST, [3], "- 2\n- 3\n- 4\n", [1]],
    ["the last items for a new one", LIST, [5], "- 3\n- 4\n", [2]],
    ["no neighbour for a path into an entry", MAP, ["c", "x"], "c: 3\n#\n"],
    ["nothing after the last entry", MAP, ["e", "x"], "e: 5\n"],
    ["the neighbours of a new parent", MAP, ["new", "x"], "d: 4\ne: 5\n"],
    ["the key above a large map", NESTED, ["s", "d"], "s:\n  c: 3\n  d: 4\n#\n"],
    ["a large map as a whole, for its own path", NESTED, ["s"], NESTED],
    ["the last entry of a large neighbour above", NESTED, ["t"], "s:\n  d: 4\nt: 5\n"],
    ["the first entry of a large neighbour below", NESTED, ["r"], "r: 0\ns:\n  a: …\n"],
    ["no part of a large last entry, for a new parent", "s:\n  a: …\n  b: 2\n", ["new", "b"], "s:\n  a: …\n  b: 2\n"],
    ["a large item as the first", "- 0\n-\n  a: …\n  b: 2\n  c: 3\n", [1, "c"], "-\n  b: 2\n  c: 3\n", [0, "c"]],
    ["the lines of the braces", BRACES, ["d"], "{\n  c: 3,\n  d: 4\n}\n"],
    ["the last modules for a new key", MODULES, ["new"], "mod n: {}\nmod o: {}\n"],
    ["all of a small text", "a: 1\nb: 2\nc: 3\n", ["c"]],
    ["all for the empty path", MAP, []],
    ["all where entries share a line", "[\n  …, 1,\n  2,\n  3,\n  4\n]", [4]],
    ["all where entries are not in line", "[\n  …,\n    1,\n  2,\n  3\n]", [3]],
    ["all where the bracket closes on an entry's line", "[\n  …,\n  1,\n  2]", [2]],
    ["all where braces hold a block", "{\n  a:\n    x: …\n  b: 1\n  c: 2\n}", ["c"]],
    ["all where braces stand beside a module", `${BRACES}mod m: {}\n`, ["d"]],
    ["all where a name is repeated", `${MAP}mod a: {}\n`, ["d"]],
    ["all of empty brackets", "[\n  # …\n]", [0]],
  ])("%s", (_, text, path, excerpt = text, innerPath = path) => {
    expect(editedText(text).read(path, (view, at) => [short(view.text), at])).toEqual([excerpt, innerPath]);
  });

  test.each([
    [MODULES, "b: 2\nc: 3\nmod m: {}\n"],
    ["a: …\nmod m: {}\nmod n: {}\n", "a: …\nmod m: {}\n"],
    ["mod l: [… ]\nmod m: {}\nmod n: {}\n", "mod m: {}\nmod n: {}\n"],
  ])("the last pair of %j for a key that goes before the modules", (text, excerpt) => {
    const seen = [];
    editedText(text).change(["new"], (view) => (seen.push(short(view.text)), view), { insertBeforeModules: true });
    expect(seen).toEqual([excerpt]);
  });
});

describe("an edited excerpt", () => {
  /** Replaces a piece of text. Returns the result, and whether the edit had to run again on the whole. */
  function change(text, path, old, replacement, options) {
    const edited = editedText(text, options);
    let runs = 0;
    edited.change(path, (view) => (runs++, new DocumentView(view.text.replace(old, replacement), view.options)));
    return [short(edited.toString()), runs > 1];
  }

  test.each([
    ["a value", MAP, ["c"], "3", "30"],
    ["a name", MAP, ["c"], "c", "z"],
    ["a last line without a break", "a: …\nb: 2\nc: 3", ["c"], "3", "30"],
    ["a value in braces", BRACES, ["d"], "4", "40"],
    ["an item", LIST, [3], "3", "30"],
    ["a value in a nested map", NESTED, ["s", "c"], "3", "30"],
  ])("fits back with %s changed", (_, text, path, old, replacement) => {
    expect(change(text, path, old, replacement)).toEqual([text.replace(old, replacement), false]);
  });

  test.each([
    ["the key above changes", NESTED, ["s", "d"], "s:", "s="],
    ["the text after it changes", BRACES, ["d"], "}\n", "}#"],
    ["its entries come to share a line", BRACES, ["d"], "3,\n  d", "3, d"],
    ["its last line loses its break", MAP, ["c"], "4\n", "4 #"],
    ["its last line in a map loses its break", NESTED, ["s", "d"], "4\n", "4 "],
    ["only a comment is left", "r: 0\ns:\n  a: …\nt: 5\n", ["t"], "t: 5", "# 5"],
  ])("is dropped, and the edit runs on the whole text, if %s", (_, text, path, old, replacement) => {
    const edited = editedText(text);
    const seen = [];
    edited.change(path, (view) => {
      seen.push(short(view.text));
      return seen.length === 1 ? new DocumentView(view.text.replace(old, replacement), view.options) : view;
    });
    expect([seen[1], short(edited.toString())]).toEqual([text, text]);
  });

  test("fits back if the whole just reaches maxSize", () => {
    expect(change(MAP, ["c"], "3", "30", { maxSize: large(MAP).length + 1 })).toEqual([MAP.replace("3", "30"), false]);
  });

  test("passes on an error that is not about the text, without a second try", () => {
    let runs = 0;
    const edit = () => {
      throw new TypeError(`run ${++runs}`);
    };
    expect(() => editedText(MAP).change(["c"], edit)).toThrow("run 1");
  });

  test("adds its length to charactersRead", () => {
    const text = editedText(MAP);
    const grow = (view) => new DocumentView(view.text.replace("c: 3", "c: 33"), view.options);
    text.change(["c"], grow);
    expect(text.charactersRead).toBe("b: 2\nc: 33\nd: 4\n".length);
    text.change([], (view) => view);
    text.change([], grow);
    expect(text.charactersRead).toBe("b: 2\nc: 33\nd: 4\n".length + large(MAP).length + 2);
  });
});

describe("in a large text", () => {
  test.each([
    [MAP, "e", "a", "1:1: a exists already"],
    [NESTED, "s.d", "a", "3:3: s.a exists already"],
    [BRACES, "d", "a", "2:3: a exists already"],
    [MODULES, "o", "a", "1:1: a exists already"],
  ])("rename refuses a name that is taken far away: %j", (text, path, name, message) => {
    const document = parseDocument(large(text));
    expect(() => document.rename(path, name)).toThrow(message);
    expect(short(document.toString())).toBe(text);
  });

  test("later edits find a renamed key under its new name alone", () => {
    const document = parseDocument(large(MAP)).rename("b", "z");
    expect([document.get("z"), document.has("b")]).toEqual([2, false]);
    expect(() => document.rename("e", "z")).toThrow("2:1: z exists already");
    expect(short(document.rename("e", "b").set("b", 6).toString())).toBe("a: …\nz: 2\nc: 3\nd: 4\nb: 6\n");
  });

  test.each([
    ["a scalar goes before the modules", MODULES, (d) => d.set("z", 1), MODULES.replace("3\n", "3\nz: 1\n")],
    ["a list goes after the modules", MODULES, (d) => d.set("z", [1]), `${MODULES}\nmod z: [1]\n`],
    [
      "each new part of a value goes to its place",
      MODULES,
      (d) => d.set([], { ...d.get(), y: 1, z: [1] }),
      `${MODULES.replace("3\n", "3\ny: 1\n")}\nmod z: [1]\n`,
    ],
    [
      "new text follows a style from far away",
      "s:\n  a: …\nb: 2\nc: 3\nd: 4\n",
      (d) => d.set("d", { x: 1 }),
      "s:\n  a: …\nb: 2\nc: 3\nd:\n  x: 1\n",
    ],
    ["a comment stays with its entry", "a: …\n# of b\nb: 2\nc: 3\n", (d) => d.set("c", 4).delete("b"), "a: …\nc: 4\n"],
    [
      "an entry beside a large one is edited twice",
      NESTED,
      (d) => d.set("r", 1).set("t", 6).set("r", 2).set("t", 7),
      NESTED.replace("0", "2").replace("5", "7"),
    ],
    [
      "append counts a nested list",
      "- 0\n-\n  - …\n  - [1]\n",
      (d) => d.append([1], 2).append([1, 1], 3),
      "- 0\n-\n  - …\n  - [1, 3]\n  - 2\n",
    ],
  ])("%s", (_, text, edit, edited) => {
    const document = parseDocument(large(text));
    edit(document);
    expect(short(document.toString())).toBe(edited);
  });

  test("a deleted key that is set again goes to the end", () => {
    const document = parseDocument(large(MAP));
    document.delete("b");
    expect(short(document.set("b", 6).toString())).toBe("a: …\nc: 3\nd: 4\ne: 5\nb: 6\n");
  });

  test("a path into an item does not lead to a list of that name outside it", () => {
    const document = parseDocument(large("a:\n  - …\n  - 2\nmod m:\n  a: [1]\n"));
    document.item(1).append("a", 5);
    expect(document.get("m.a")).toEqual([1, 5]);
  });

  test("only a list has a count of items", () => {
    const text = editedText("s:\n  a: …\nl:\n  - …\n  - 1\nsmall: [1]\n");
    const paths = [["l"], ["small"], ["s"], ["small", 5], ["small", 0, 0]];
    expect(paths.map((path) => text.countItems(path))).toEqual([2, 1, undefined, undefined, undefined]);
  });

  test("maxSize counts the whole text", () => {
    const document = parseDocument(large(MAP), { maxSize: large(MAP).length + 1 }).set("c", 33);
    expect(() => document.set("d", 44)).toThrow(expect.objectContaining({ code: "too-large" }));
    expect(short(document.toString())).toBe(MAP.replace("3", "33"));
  });
});
