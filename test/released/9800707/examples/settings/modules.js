// Keys declared at import time, wherever they are used, over layers in several formats.
import { defineConfig, discover, env, file, values } from "modcfg/config";
import { z } from "zod";
import { here } from "./paths.js";

// Each config is a namespace of its own.
const config = defineConfig({
  sources: [
    discover(here("layers")),
    file(here("layers/site.yaml")),
    file(here("layers/site.ini")),
    file(here("layers/local.json"), { optional: true }),
    values(["http.retries=7"]),
    env("EXAMPLE_"),
  ],
});

// These would stand in the modules that use them. Nothing has been read yet.
const retries = config.setting("http.retries", z.number().default(3).describe("How often to try again"));
const timeout = config.setting("http.timeout", z.number().default(10));
const cacheSize = config.setting("cache.size", z.number());

console.log(config.help());
// → http.retries: number, default 3
// →     How often to try again
// →     EXAMPLE_HTTP_RETRIES
console.log(retries.value, timeout.value, cacheSize.value); // → 7 2.5 64
console.log(config.override({ http: { retries: 0 } }, () => retries.value)); // → 0
