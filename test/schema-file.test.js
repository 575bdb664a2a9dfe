import { join } from "node:path";
import { expect, test } from "vitest";
import { SchemaFile } from "../src/check/schema-file.js";
import { folderWith } from "./support/process.js";

test("a node is located where it is written, in whichever file", () => {
  const app = '{ "title": "😀", "properties": { "a": {}, "db": { "$ref": "parts/db.json#/$defs/it" } } }';
  const db = '// Ours\r\n{ "$defs": { "it": { "anyOf": [{ "properties": { "port": {} } }] } } }';
  const folder = folderWith({ "app.json": `\ufeff${app}`, "parts/db.json": db });
  const file = new SchemaFile("app.json", folder);
  const [it] = file.schema.properties.db.allOf;
  const nodes = [file.schema, file.schema.properties.db, it, it.anyOf[0], it.anyOf[0].properties.port, {}];
  expect(nodes.map((node) => file.locate(node))).toEqual([
    { path: join(folder, "app.json"), offset: 0 },
    { path: join(folder, "app.json"), offset: app.indexOf('"db"') },
    ...['"it"', '{ "properties"', '"port"'].map((text) => ({
      path: join(folder, "parts/db.json"),
      offset: db.indexOf(text),
    })),
    undefined,
  ]);
});
