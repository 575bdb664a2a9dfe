// A server that follows its file. Here the program edits the file itself, as a person would.
import { defineConfig, file } from "modcfg/config";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { z } from "zod";

const folder = mkdtempSync(join(tmpdir(), "modcfg-"));
const path = join(folder, "server.mcfg");
writeFileSync(path, "greeting: Hello\n");

const config = defineConfig({ schema: z.object({ greeting: z.string() }), sources: [file(path)] });
const server = createServer((_, response) => response.end(config.value.greeting));
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const ask = async () => (await fetch(`http://127.0.0.1:${server.address().port}`)).text();

async function onError(error) {
  console.log(await ask(), "stays:", error.issues[0].reason); // → Hello stays: this value needs quotes; write it as "Good day"
  writeFileSync(path, 'greeting: "Good day"\n');
}

async function onChange(paths) {
  console.log(paths, await ask()); // → [ 'greeting' ] Good day
  stop();
  server.close();
  rmSync(folder, { recursive: true });
}

const stop = config.watch(onChange, { onError });
writeFileSync(path, "greeting: Good day\n");
