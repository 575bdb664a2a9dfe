// The data of the benchmarks, and its text in each language.
import { dump } from "js-yaml";
import JSON5 from "./peers/json5.js";
import { stringify } from "smol-toml";
import { current } from "./builds.js";

export const defineLevel = ({ modcfg }) => modcfg.defineEnum("Level", ["debug", "info", "warning"]);

const WORDS = "the quick server answers every request within its budget and then writes one line to a log".split(" ");
const sentence = (seed, count) =>
  Array.from({ length: count }, (_, index) => WORDS[(seed * 7 + index * 5) % WORDS.length]).join(" ");

const service = (index) => ({
  image: `registry.example/team/service-${index}:1.${index % 20}`,
  replicas: 1 + (index % 5),
  enabled: index % 7 > 0,
  ports: [8000 + (index % 999), 9090],
  limits: { cpu: 0.25 * (1 + (index % 3) * 2), memory: `${128 << (index % 4)}Mi` },
  environment: { LOG_LEVEL: "info", REGION: "eu-north-1", TIMEOUT: 30 },
});

const keyed = (make) => (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`entry_${index}`, make(index)]));
const listed = (make) => (count) => ({ entries: Array.from({ length: count }, (_, index) => make(index)) });

/** `make(size, build)` gives data whose ModCFG text has about that many characters, made with that build's classes. */
function shape(create, decorate = (text) => text) {
  const countFor = (size) => Math.round((size * 20) / decorate(current.modcfg.dumps(create(20, current)), "#").length);
  return { make: (size, build = current) => create(countFor(size), build), decorate };
}

export const SHAPES = {
  services: shape(keyed(service)),
  records: shape(
    listed((id) => ({
      id,
      name: `User ${id}`,
      email: `user${id}@example.com`,
      score: id + 0.5,
      active: id % 3 > 0,
      tags: ["staff", "remote"],
    })),
  ),
  text: shape(
    keyed((id) => ({
      title: sentence(id, 6),
      quote: `"${sentence(id, 4)}"`,
      body: [1, 2, 3].map((line) => `${sentence(id + line, 12)}\n`).join(""),
    })),
  ),
  "dates and enums": shape((count, build) => {
    const levels = Object.values(defineLevel(build));
    return listed((id) => ({
      id,
      level: levels[id % 3],
      day: new build.modcfg.Temporal.PlainDate(2000 + (id % 30), 1 + (id % 12), 1 + (id % 28)),
    }))(count);
  }),
  commented: shape(keyed(service), (text, sign) =>
    text.replace(
      /^( *)"?(image|replicas|enabled)\b/gm,
      (line, margin, key) => `\n${margin}${sign} ${sentence(key.length, 7)}\n${line}`,
    ),
  ),
};

/** As JSON holds it, with `day` turning each date into what a language has for it. */
export function plain(data, day = String) {
  // Each build has its own polyfill, so `instanceof` would know the dates of only one.
  const isDate = data[Symbol.toStringTag] === "Temporal.PlainDate" || data instanceof Date;
  if (isDate) return day(data.toJSON().slice(0, 10));
  if (data.enumName) return data.name;
  if (typeof data !== "object") return data;
  return Array.isArray(data)
    ? data.map((item) => plain(item, day))
    : Object.fromEntries(Object.entries(data).map(([key, value]) => [key, plain(value, day)]));
}

export function textsOf({ decorate }, data) {
  const bareDays = (text) => text.replace(/["'](\d{4}-\d\d-\d\d)["']/g, "$1");
  const yaml = decorate(bareDays(dump(plain(data), { indent: 4, lineWidth: -1 })), "#");
  return {
    modcfg: decorate(current.modcfg.dumps(data), "#"),
    "smol-toml": decorate(bareDays(stringify(plain(data))), "#"),
    "js-yaml": yaml,
    yaml,
    json5: decorate(JSON5.stringify(plain(data), null, 4), "//"),
    JSON: JSON.stringify(plain(data), null, 4),
  };
}
