// The first run creates a commented file in the user's settings folder. Assignments are saved at once.
import { defineConfig, file } from "modcfg/config";
import { z } from "zod";

const config = defineConfig({
  name: "modcfg-example-notes",
  schema: z.object({
    theme: z.enum(["light", "dark"]).default("light").describe("light or dark"),
    starts: z.number().default(0).describe("How often the program has run"),
    recent: z.array(z.string()).default([]).describe("The latest files"),
  }),
  sources: [file("settings.mcfg", { in: "user", writable: true, create: true, fillDefaults: true })],
});

console.log(config.created ? "Welcome!" : "Welcome back."); // → Welcome!
config.live.theme = "dark";
config.live.recent.push("ideas.txt");
config.update((draft) => draft.starts++); // right also if two copies start at once
console.log(config.dump()); // → recent: ["ideas.txt"]
console.log(`These are in ${config.explain("theme").origin.name}`);
