// One schema types the program's settings, and checks and completes the file:
//   npx modcfg schema settings.js --output app.schema.json
//   npx modcfg check app.mcfg
import { z } from "zod";

export const schema = z.object({
  name: z.string().describe("The shop's name, as customers see it"),
  mode: z.enum(["dev", "staging", "prod"]).default("dev").describe("Where the shop runs"),
  opens: z.date().optional().describe("The first day of business"),
  server: z.object({
    host: z.string().default("localhost").describe("The address to listen on"),
    port: z.int().min(1).max(65535).default(8080).describe("The TCP port"),
    timeout: z.number().default(30).describe("Seconds to wait for a request"),
    tls: z.boolean().default(false).describe("Whether to serve HTTPS"),
  }),
});
