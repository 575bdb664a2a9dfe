// --config FILE, with overrides at nested and indexed paths.
import { argv, defineConfig } from "modcfg/config";
import { z } from "zod";
import { here } from "./paths.js";

const config = defineConfig({
  schema: z.object({
    name: z.string(),
    motto: z.string().optional(),
    season: z.enum(["summer", "winter"]).default("summer"),
    location: z.tuple([z.number(), z.number()]),
    pets: z.array(z.object({ name: z.string(), age: z.number() })),
  }),
  // Without a list, `argv()` reads the process's own arguments.
  sources: [argv(["--config", here("zoo.mcfg"), "--season", "winter", "--pets[1].age", "10"])],
});

console.log(config.dump("toml"));
// → season = "winter"
// → location = [59.9, 10.7]
// → age = 10
