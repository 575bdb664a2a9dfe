// Both language servers get the same data and the same schema, and run on Node 24.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { findNode, root } from "../scripts/toolchain.js";
import { againstCell, againstColumn, forEachBuild } from "./builds.js";
import { race, table } from "./measure.js";
import { commandLine, installedProject } from "./processes.js";
import { SHAPES, textsOf } from "./shapes.js";

const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
const SCHEMA = {
  additionalProperties: closed({
    image: { type: "string" },
    replicas: { type: "integer", minimum: 1 },
    enabled: { type: "boolean" },
    ports: { type: "array", items: { type: "integer" } },
    limits: closed({ cpu: { type: "number" }, memory: { type: "string" } }),
    environment: { additionalProperties: { type: ["string", "number"] } },
    timeout: { type: "number", description: "Seconds" },
  }),
};

async function connect(args, name, text) {
  const folder = installedProject();
  const child = spawn(join(findNode(24), "bin/node"), [...args, "--stdio"], {
    cwd: folder,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const client = createProtocolConnection(child.stdout, child.stdin);
  const published = new EventEmitter();
  const uri = pathToFileURL(join(folder, name)).href;
  const line = text.split("\n").length - 1;
  let version = 1;
  client.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) => published.emit("all", diagnostics));
  // Without this, the other server would ask the network for its catalogues.
  const settings = {
    validate: true,
    completion: true,
    schemaStore: { enable: false },
    kubernetesCRDStore: { enable: false },
  };
  client.onRequest("workspace/configuration", ({ items }) =>
    items.map(({ section }) => (section === "yaml" ? settings : {})),
  );
  client.onRequest(() => null);
  client.listen();
  const capabilities = { workspace: { configuration: true } };
  await client.sendRequest("initialize", { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities });
  await client.sendNotification("initialized", {});
  const opened = once(published, "all");
  await client.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "yaml", version, text } });
  await opened;
  const type = (typed) =>
    client.sendNotification("textDocument/didChange", {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text: text + typed }],
    });
  return {
    stop: () => child.kill(),
    async diagnostics() {
      const key = `unknown${version}`;
      await type(`    ${key}: 1\n`);
      while (!(await once(published, "all"))[0].some(({ message }) => message.includes(key)));
    },
    async completion() {
      await type(`    ti\n# ${version}`);
      const position = { line, character: 6 };
      const result = await client.sendRequest("textDocument/completion", { textDocument: { uri }, position });
      assert.ok((result.items ?? result).some(({ label }) => label === "timeout"));
    },
  };
}

export async function server() {
  writeFileSync(join(installedProject(), "schema.json"), JSON.stringify(SCHEMA));
  const texts = textsOf(SHAPES.services, SHAPES.services.make(150e3));
  const peer = join(root, "bench/peers/node_modules/yaml-language-server/bin/yaml-language-server");
  const servers = await forEachBuild(async (build) => ({
    ours: await connect([commandLine(build), "lsp"], "a.mcfg", `#:schema ./schema.json\n${texts.modcfg}`),
  }));
  servers.theirs = await connect([peer], "a.yaml", `# yaml-language-server: $schema=./schema.json\n${texts.yaml}`);
  const columns = ["Answer", "Ours, ms", "over yaml-language-server", ...againstColumn()];
  const row = table("From a change in 150 KB to the answer", columns);
  for (const work of ["diagnostics", "completion"]) {
    const works = Object.fromEntries(Object.entries(servers).map(([name, client]) => [name, client[work]]));
    const times = await race(works, 11);
    row(work, times.ours, times.ours / times.theirs, ...againstCell(times));
  }
  for (const { stop } of Object.values(servers)) stop();
}
