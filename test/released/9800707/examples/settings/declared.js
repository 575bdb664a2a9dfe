// Settings declared once in code, with defaults, a converter and a list of objects.
import { defineConfig, file, values } from "modcfg/config";
import { z } from "zod";

const config = defineConfig({
  name: "modcfg-example-reader",
  schema: z.object({
    window: z.object({ width: z.number().default(800) }),
    home: z
      .string()
      .default("https://example.com/")
      .transform((text) => new URL(text)),
    feeds: z.array(z.object({ title: z.string(), minutes: z.number().default(30) })),
  }),
  sources: [values({ feeds: [{ title: "News" }] }), file("settings.mcfg", { in: "user", optional: true })],
});

console.log(config.value.window.width); // → 800
console.log(config.value.home.host); // → example.com
console.log(config.get("feeds[0].minutes")); // → 30
