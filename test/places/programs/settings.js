// Settings from every format, and a save to each that can be written.
import { defineConfig, discover, file } from "modcfg/config";
import * as fs from "node:fs";
import * as os from "node:os";
import * as paths from "node:path";

const WRITABLE = {
  "a.mcfg": "mcfg: date(2021-04-19) # kept\n",
  "a.json": '{\n  "json": 1 // kept\n}\n',
  "a.yaml": "yaml: 1 # kept\n",
  "a.toml": "toml = 1 # kept\n",
  "a.ini": "ini = 1 ; kept\n",
  "wide.mcfg": Buffer.from("\ufeffwide: 1 # kept\n", "utf16le"),
};
const READ_ONLY = {
  "a.properties": "properties=1\n",
  "a.env": 'DOTENV="1"\n',
  "a.xml": "<settings><xml>1</xml></settings>",
  "a.cjs": "exports.script = 1;",
};

export function settingsWork() {
  const folder = fs.mkdtempSync(paths.join(os.tmpdir(), "modcfg-"));
  const pathOf = (name) => paths.join(folder, name);
  const all = { ...WRITABLE, ...READ_ONLY };
  for (const [name, contents] of Object.entries(all)) fs.writeFileSync(pathOf(name), contents);
  const sources = [...Object.keys(all).map((name) => file(pathOf(name))), discover(folder)];
  const { value } = defineConfig({ name: "modcfg-places", sources, allowCode: true });
  const saved = Object.keys(WRITABLE).map((name) => {
    defineConfig({ sources: [file(pathOf(name), { writable: true })] }).set("added", "é");
    return fs.readFileSync(pathOf(name), name === "wide.mcfg" ? "utf16le" : "utf8");
  });
  fs.writeFileSync(pathOf("bad.mcfg"), Buffer.from([0x61, 0x3a, 0x20, 0xe9]));
  let refusal;
  try {
    defineConfig({ sources: [file(pathOf("bad.mcfg"))] }).load();
  } catch (error) {
    refusal = error.name;
  }
  fs.rmSync(folder, { recursive: true });
  return { value: JSON.parse(JSON.stringify(value)), saved, refusal };
}
