import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { againstCell, againstColumn, forEachBuild } from "./builds.js";
import { race, table } from "./measure.js";

const repeat = (size, piece) => piece.repeat(size / piece.length);

const TEXTS = {
  "continued lines": (size) => `a =\n${repeat(size, "  more \\\n")}`,
  "comments after a value": (size) => `a = 1\n${repeat(size, "; comment\n")}`,
  "a repeated key": (size) => repeat(size, "a = 1\n"),
  "blanks and signs on one line": (size) => `a = x${repeat(size, "   ;x")}`,
  "brackets on one line": (size) => repeat(size, "[a] "),
  "an unclosed quote": (size) => `a = "${repeat(size, '\\" ')}`,
};

export async function ini() {
  const row = table("Reading or refusing extreme INI texts", [
    "Text",
    "100 KB, ms",
    "1 MB over 100 KB",
    ...againstColumn(),
  ]);
  const folder = mkdtempSync(join(tmpdir(), "modcfg-"));
  const reading = ({ defineConfig, file }, name, text) => {
    writeFileSync(join(folder, name), text);
    return () => {
      try {
        defineConfig({ sources: [file(join(folder, name))] }).load();
      } catch (error) {
        if (error.name !== "ConfigError") throw error;
      }
    };
  };
  for (const [name, make] of Object.entries(TEXTS)) {
    const works = await forEachBuild(({ config }) => ({
      "100 KB": reading(config, "small.ini", make(1e5)),
      "1 MB": reading(config, "large.ini", make(1e6)),
    }));
    const times = await race(works, 3);
    row(name, times["100 KB"], times["1 MB"] / times["100 KB"], ...againstCell(times));
  }
  rmSync(folder, { recursive: true });
}
