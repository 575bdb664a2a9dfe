import { Language, Parser } from "web-tree-sitter";
import { decodeBase64 } from "./syntax/base64.js";
import { GRAMMAR_WASM } from "./syntax/generated/grammar-wasm.js";
import { QUERIES } from "./syntax/generated/queries.js";

/** The grammar's queries, as text for `new Query(language, …)`. */
export const queries: Readonly<typeof QUERIES> = QUERIES;

let language: Promise<Language> | undefined;

/** The grammar for `web-tree-sitter`. Call `Parser.init` first if it needs options, as `locateFile` in a bundle. */
export function loadLanguage(): Promise<Language> {
  language ??= Parser.init().then(() => Language.load(decodeBase64(GRAMMAR_WASM)));
  return language.catch((error: unknown) => {
    language = undefined;
    throw error;
  });
}
