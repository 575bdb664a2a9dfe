// A committed file with placeholders, filled from a parameters file and, above that, the environment.
import { defineConfig, env, file } from "modcfg/config";
import * as v from "valibot";
import { here } from "./paths.js";

const config = defineConfig({
  sources: [file(here("app.mcfg"))],
  params: [file(here("params.mcfg"), { optional: true }), env("PARAM_", { PARAM_POOL: "12" })],
});

// Each module validates its own section.
const db = config.setting("db", v.object({ url: v.string(), pool: v.number() }));
console.log(db.value); // → { url: 'postgres://db.internal/shop', pool: 12 }
console.log(Object.isFrozen(db.value)); // → true

try {
  console.log(config.setting("mail", v.object({ from: v.string() })).value);
} catch (error) {
  for (const { path, reason, origin } of error.issues) console.log(origin.line, path, reason);
  // → 7 mail.sender this key is unknown
  // → 6 mail.from this is required, and missing
}
