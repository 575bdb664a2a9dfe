// Sections that variables override, one by one or packed.
import { type } from "arktype";
import { defineConfig, env, values } from "modcfg/config";

const variables = { APP_DB: "host:db.internal;port:5433", APP_DB_PORT: "6432", APP_DB_HSOT: "a slip" };

const config = defineConfig({
  schema: type({ db: { host: "string", port: "number", tls: "boolean = true" } }),
  sources: [values({ db: { host: "localhost", port: 5432 } }), env("APP_", variables)],
  logger: { warn: console.log },
});

console.log("nothing is loaded yet"); // → nothing is loaded yet
config.load(); // → the variable "APP_DB_HSOT" matches no setting
console.log(config.value.db.host, config.value.db.port); // → db.internal 6432
console.log(config.explain("db.port").overridden.map(({ origin }) => origin.name)); // → [ 'APP_DB', 'values' ]
