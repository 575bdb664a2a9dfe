// A base file, one for NODE_ENV, a dotenv file, and variables. Each wins over those before it.
import { bindEnv, defineConfig, env, file } from "modcfg/config";
import { z } from "zod";
import { here } from "./paths.js";

// A real program leaves this out, and the sources read process.env.
const variables = { NODE_ENV: "production", PORT: "8080", DATABASE_URL: "postgres://db.internal/shop" };

const config = defineConfig({
  schema: z.object({
    server: z.object({ port: z.number().int(), log: z.enum(["debug", "warn"]) }),
    db: z.object({ url: z.url(), pool: z.number().int() }),
  }),
  sources: [
    file(here("stages/base.mcfg")),
    file(here(`stages/${variables.NODE_ENV ?? "development"}.mcfg`), { optional: true }),
    file(here("stages/local.env"), { optional: true }), // usually named .env, and kept out of git
    bindEnv({ PORT: "server.port", DATABASE_URL: "db.url" }, variables),
    env("SHOP_", variables),
  ],
  secrets: ["db.url"],
});

console.log(config.value.server); // → { port: 8080, log: 'warn' }
console.log(config.value.db.pool); // → 5
console.log(config.explain("db.url").origin.name); // → DATABASE_URL
