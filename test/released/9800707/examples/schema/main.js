import { loadAs } from "modcfg";
import { readFileSync } from "node:fs";
import { schema } from "./settings.js";

const settings = loadAs(schema, readFileSync(new URL("app.mcfg", import.meta.url)), { filename: "app.mcfg" });
console.log(settings.mode, settings.server.port, settings.server.host); // → prod 443 localhost
