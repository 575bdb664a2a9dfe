// Settings declared once, for the rest of a program to import. Try: modcfg explain examples/settings/shop.js
import { argv, defineConfig, dir, env, file } from "modcfg/config";
import { z } from "zod";

export const config = defineConfig({
  name: "shop",
  schema: z.object({
    server: z.object({
      host: z.string().default("localhost"),
      port: z.number().int().default(8080).describe("TCP port"),
    }),
    db: z.object({ password: z.string().optional() }),
  }),
  secrets: ["db.password"],
  sources: [
    file("shop.mcfg", { optional: true, writable: true }),
    dir("shop.d", { optional: true }),
    env("SHOP_"),
    argv(),
  ],
});
