// Secrets from a secret manager. A small HTTP server stands in for it here.
import { ConfigError, defineConfig, provider, values } from "modcfg/config";
import { createServer } from "node:http";
import { z } from "zod";

let password = "first-password";
const vault = createServer((_, response) => {
  response.statusCode = password ? 200 : 503;
  response.end(JSON.stringify({ db: { password } }));
});
await new Promise((resolve) => vault.listen(0, "127.0.0.1", resolve));

async function readSecrets() {
  const url = `http://127.0.0.1:${vault.address().port}/secrets/shop`;
  const response = await fetch(url, { signal: AbortSignal.timeout(5000) });
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response.json();
}

const config = defineConfig({
  schema: z.object({ db: z.object({ host: z.string(), password: z.string() }) }),
  sources: [values({ db: { host: "db.internal" } }), provider("vault", readSecrets)],
  secrets: ["db.password"],
});

await config.refresh();
const { value, origin } = config.explain("db.password");
console.log(value, origin); // → *** { kind: 'provider', name: 'vault' }

const stop = config.watch((paths) => console.log("changed:", paths));
password = "second-password";
await config.refresh(); // → changed: [ 'db.password' ]

password = "";
try {
  await config.refresh();
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.log(error.message); // → vault: this provider has failed: status 503
}
console.log(config.value.db.password); // → second-password

stop();
vault.close();
