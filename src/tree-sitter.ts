import type { Language } from "web-tree-sitter";
import { describeMissingPeer, describeOutdatedPeer } from "./peers.js";
import { decodeBase64 } from "./syntax/base64.js";
import { GRAMMAR_WASM } from "./syntax/generated/grammar-wasm.js";
import { QUERIES } from "./syntax/generated/queries.js";

/** The grammar's queries, as text for `new Query(language, …)`. */
export const queries: Readonly<typeof QUERIES> = QUERIES;

/**
 * Imports and initialises `web-tree-sitter`, and loads the embedded grammar. Throws if that package is missing or too
 * old.
 */
async function compileLanguage(): Promise<Language> {
  const { Language, Parser } = await import("web-tree-sitter").catch((cause: unknown) => {
    throw new Error(describeMissingPeer("loadLanguage", "web-tree-sitter", cause), { cause });
  });
  if (!Language) throw new Error(describeOutdatedPeer("loadLanguage", "web-tree-sitter", "0.25"));
  await Parser.init();
  return Language.load(decodeBase64(GRAMMAR_WASM));
}

let language: Promise<Language> | undefined;

/**
 * Loads the grammar for `web-tree-sitter`, and caches it. Call `Parser.init` first if that needs options, such as
 * `locateFile` in a bundle.
 */
export function loadLanguage(): Promise<Language> {
  language ??= compileLanguage();
  return language.catch((error: unknown) => {
    language = undefined;
    throw error;
  });
}
