// Loads, dumps and formats app.mcfg.
import { readFileSync } from "node:fs";
import { defineEnum, dumps, loads, toObject } from "modcfg";
import plugin from "modcfg/prettier";
import { format } from "prettier";

const text = readFileSync(new URL("app.mcfg", import.meta.url), "utf8");
const Mode = defineEnum("Mode", ["production", "debug"]);

const items = loads(text, { enums: [Mode] });
const { server } = toObject(items);
console.log("--- loads");
console.log({ port: server.port, isProduction: server.mode === Mode.production, year: server.since.year });
// → { port: 8080, isProduction: true, year: 2021 }

console.log(`\n--- dumps\n${dumps(items)}`);
console.log(`--- Prettier\n${await format(text, { parser: "modcfg", plugins: [plugin] })}`);
