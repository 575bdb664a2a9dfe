import type { Language } from "tree-sitter";

/** The grammar, for `parser.setLanguage`. */
declare const binding: Language;

export default binding;
