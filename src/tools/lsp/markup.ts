// Writes the text of hovers and completions. A schema's text must not bring HTML, run a command, or load an image.
import type { MarkupContent, MarkupKind } from "vscode-languageserver";
import { escapeInvisible } from "../../text/characters.js";

export interface Paragraph {
  text: string;
  /** The same text as Markdown, if the schema has that. */
  markdown?: string | undefined;
  isTitle?: boolean;
}

/** Splits a text into lines, with tabs as spaces and invisible characters escaped. */
const linesOf = (text: string): string[] =>
  text.split(/\r\n?|\n/).map((line) => escapeInvisible(line.replaceAll("\t", "    ")));

// A URL here excludes the punctuation of the sentence around it, and a parenthesis that it did not open.
const URL_OR_PUNCTUATION = /(https?:\/\/(?:[^\s<>()`"\\]|\(\w*\))+(?<![.,;:!?'\]]))|[!-/:-@[-`{-~]/g;

/** Returns Markdown that shows a plain text literally: punctuation is escaped, and web addresses become links. */
function fromPlainText(text: string): string {
  const escape = (line: string): string =>
    line.trim().replace(URL_OR_PUNCTUATION, (found, url) => (url ? `<${found}>` : `\\${found}`));
  return linesOf(text).map(escape).join("  \n");
}

const WEB_ADDRESS = /https?:\/\/(?:[^\s<>()`\\]|\(\w*\))+/.source;

/** The Markdown to keep: fenced code, a code span that a table cannot split into markup, an escape, and a web link. */
const HARMLESS = [
  /^(?<margin> {0,3})(?<fence>`{3,}|~{3,})[\w ]*\n(?:(?! *\k<fence>)(?:\k<margin>.*)?\n)*\k<margin>\k<fence>$/.source,
  /(?<!`)(?<ticks>`+)(?!`)(?:(?!\|[^`\n]*[<\]]|[<\]][^`\n]*\|).)+?(?<!`)\k<ticks>(?!`)/.source,
  /\\[!-/:-@[-`{-~]/.source,
  `<${WEB_ADDRESS}>`,
  String.raw`\](?:\(|: *)(?=https?://)`,
].join("|");

/** A link that does not lead to the web. Its label stays. */
const OTHER_LINK = /!?\[(?<label>[^[\]\n]*)\]\((?!https?:\/\/)(?:[^()\n]|\([^()\n]*\))*\)/.source;

/** The characters that could start HTML, an image, another link, or code that never ends. */
const RISKY = /<|!(?=\[)|(?<=\])[(:]|`|~(?=~~|`)/.source;

/** A backtick or a backslash in a bare address. To a renderer, it starts no code and escapes nothing there. */
const IN_ADDRESS = /[`\\](?<=(?::\/\/|www\.)\S*)/.source;

const MARKDOWN = new RegExp(`${IN_ADDRESS}|(?<harmless>${HARMLESS})|${OTHER_LINK}|${RISKY}`, "gm");

/** Sanitizes a schema's Markdown: HTML is escaped, images do not load, and only links to the web stay links. */
function fromMarkdown(markdown: string): string {
  return markdown.replace(MARKDOWN, (found: string, ...rest: unknown[]) => {
    const { harmless, label } = rest.at(-1) as { harmless?: string; label?: string };
    if (harmless !== undefined) return found;
    // Punctuation in a label could join the text around it, once the brackets are gone.
    if (label !== undefined) return label.replace(/[<`!\\(:~]/g, asEntity) || " ";
    return found === "!" ? "" : asEntity(found);
  });
}

const asEntity = (character: string): string => `&#${character.charCodeAt(0)};`;

/** Joins paragraphs into safe Markdown or plain text, whichever comes first in the client's `formats`. */
export function toMarkup(paragraphs: Paragraph[], formats: MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === "markdown" ? "markdown" : "plaintext";
  const write = ({ text, markdown, isTitle }: Paragraph): string => {
    if (kind === "plaintext") return linesOf(text).join("\n");
    if (isTitle) return `**${fromPlainText(text.replace(/\s+/g, " "))}**`;
    return markdown === undefined ? fromPlainText(text) : fromMarkdown(linesOf(markdown).join("\n"));
  };
  return { kind, value: paragraphs.map(write).filter(Boolean).join("\n\n") };
}
