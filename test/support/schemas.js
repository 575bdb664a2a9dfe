// The schema libraries that people have. Each entry builds the same schemas in its own words.
import { type } from "arktype";
import { type as type21 } from "arktype21";
import * as v from "valibot";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod3";
import { z as z40 } from "zod40";
import { z as z41 } from "zod41";

const withZod = (z) => ({
  general: z.object({
    server: z.object({ host: z.string().default("localhost"), port: z.number().default(8080).describe("TCP port") }),
    debug: z.boolean().default(true),
    maxSize: z.bigint().optional(),
    since: z.date().optional(),
    tags: z.array(z.string()).optional(),
    token: z.enum(["a", "b"]).optional(),
    length: z
      .string()
      .transform((text) => text.length)
      .optional(),
  }),
  service: z.object({
    port: z.number().default(80),
    url: z.string().url().optional(),
    name: z.string().default("shop"),
    tls: z.object({ verify: z.boolean().optional(), ca: z.string().optional() }).default({ verify: true }),
    labels: z.record(z.string(), z.string()).default({ team: "web" }),
    size: z.tuple([z.number().default(3), z.number().default(4)]),
    store: z
      .discriminatedUnion("type", [
        z.object({ type: z.literal("disk"), path: z.string(), limit: z.number().optional() }),
        z.object({ type: z.literal("s3"), bucket: z.string(), limit: z.number().optional() }),
      ])
      .optional(),
  }),
});

const { _default: or, optional, object, string, number } = mini;
const withMini = {
  general: object({
    server: object({ host: or(string(), "localhost"), port: or(number(), 8080).check(mini.describe("TCP port")) }),
    debug: or(mini.boolean(), true),
    maxSize: optional(mini.bigint()),
    since: optional(mini.date()),
    tags: optional(mini.array(string())),
    token: optional(mini.enum(["a", "b"])),
    length: optional(
      mini.pipe(
        string(),
        mini.transform((text) => text.length),
      ),
    ),
  }),
  service: object({
    port: or(number(), 80),
    url: optional(mini.url()),
    name: or(string(), "shop"),
    tls: or(object({ verify: optional(mini.boolean()), ca: optional(string()) }), { verify: true }),
    labels: or(mini.record(string(), string()), { team: "web" }),
    size: mini.tuple([or(number(), 3), or(number(), 4)]),
    store: optional(
      mini.discriminatedUnion("type", [
        object({ type: mini.literal("disk"), path: string(), limit: optional(number()) }),
        object({ type: mini.literal("s3"), bucket: string(), limit: optional(number()) }),
      ]),
    ),
  }),
};

const withValibot = {
  general: v.object({
    server: v.object({
      host: v.optional(v.string(), "localhost"),
      port: v.optional(v.pipe(v.number(), v.description("TCP port")), 8080),
    }),
    debug: v.optional(v.boolean(), true),
    maxSize: v.optional(v.bigint()),
    since: v.optional(v.date()),
    tags: v.optional(v.array(v.string())),
    token: v.optional(v.picklist(["a", "b"])),
    length: v.optional(
      v.pipe(
        v.string(),
        v.transform((text) => text.length),
      ),
    ),
  }),
  service: v.object({
    port: v.optional(v.number(), 80),
    url: v.optional(v.pipe(v.string(), v.url())),
    name: v.optional(v.string(), "shop"),
    tls: v.optional(v.object({ verify: v.optional(v.boolean()), ca: v.optional(v.string()) }), { verify: true }),
    labels: v.optional(v.record(v.string(), v.string()), { team: "web" }),
    size: v.tuple([v.optional(v.number(), 3), v.optional(v.number(), 4)]),
    store: v.optional(
      v.variant("type", [
        v.object({ type: v.literal("disk"), path: v.string(), limit: v.optional(v.number()) }),
        v.object({ type: v.literal("s3"), bucket: v.string(), limit: v.optional(v.number()) }),
      ]),
    ),
  }),
};

const withArkType = (type) => ({
  general: type({
    server: { host: "string = 'localhost'", port: type("number").describe("TCP port").default(8080) },
    debug: "boolean = true",
    "maxSize?": "bigint",
    "since?": "Date",
    "tags?": "string[]",
    "token?": "'a' | 'b'",
    "length?": type("string").pipe((text) => text.length),
  }),
  service: type({
    port: "number = 80",
    "url?": "string.url",
    name: "string = 'shop'",
    tls: type({ "verify?": "boolean", "ca?": "string" }).default(() => ({ verify: true })),
    labels: type("Record<string, string>").default(() => ({ team: "web" })),
    size: ["number = 3", "number = 4"],
    "store?": type({ type: "'disk'", path: "string", "limit?": "number" }).or({
      type: "'s3'",
      bucket: "string",
      "limit?": "number",
    }),
  }),
});

export const LIBRARIES = {
  Zod: withZod(z),
  "Zod 4.1": withZod(z41),
  "Zod 4.0": withZod(z40),
  "Zod 3": withZod(z3),
  "Zod Mini": withMini,
  Valibot: withValibot,
  ArkType: withArkType(type),
  "ArkType 2.1": withArkType(type21),
};

export const ZODS = { Zod: z, "Zod 4.1": z41, "Zod 4.0": z40, "Zod 3": z3 };
