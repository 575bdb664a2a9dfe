// Text for hovers and completions. A schema's text must not bring HTML, run a command, or load an image.
import type { MarkupContent, MarkupKind } from "vscode-languageserver";
import { escapeInvisible } from "../../text/characters.js";

export interface Paragraph {
  text: string;
  /** The same as Markdown, if the schema has that. */
  markdown?: string | undefined;
  isTitle?: boolean;
}

const linesOf = (text: string): string[] =>
  text.split(/\r\n?|\n/).map((line) => escapeInvisible(line.replaceAll("\t", "    ")));

// Without the punctuation of the sentence around it, or a parenthesis that it did not open.
const URL_OR_PUNCTUATION = /(https?:\/\/(?:[^\s<>()`"\\]|\(\w*\))+(?<![.,;:!?'\]]))|[!-/:-@[-`{-~]/g;

function fromPlainText(text: string): string {
  const escape = (line: string): string =>
    line.trim().replace(URL_OR_PUNCTUATION, (found, url) => (url ? `<${found}>` : `\\${found}`));
  return linesOf(text).map(escape).join("  \n");
}

const WEB_ADDRESS = /https?:\/\/(?:[^\s<>()`\\]|\(\w*\))+/.source;

/** What is kept: fenced code, a code span that a table cannot split into markup, an escape, and a link to the web. */
const HARMLESS = [
  /^(?<margin> {0,3})(?<fence>`{3,}|~{3,})[\w ]*\n(?:(?! *\k<fence>)(?:\k<margin>.*)?\n)*\k<margin>\k<fence>$/.source,
  /(?<!`)(?<ticks>`+)(?!`)(?:(?!\|[^`\n]*[<\]]|[<\]][^`\n]*\|).)+?(?<!`)\k<ticks>(?!`)/.source,
  /\\[!-/:-@[-`{-~]/.source,
  `<${WEB_ADDRESS}>`,
  String.raw`\](?:\(|: *)(?=https?://)`,
].join("|");

/** A link that does not lead to the web. Its label stays. */
const OTHER_LINK = /!?\[(?<label>[^[\]\n]*)\]\((?!https?:\/\/)(?:[^()\n]|\([^()\n]*\))*\)/.source;

/** What could start HTML, an image, another link, or code that never ends. */
const RISKY = /<|!(?=\[)|(?<=\])[(:]|`|~(?=~~|`)/.source;

/** A renderer takes these for part of a bare address, so there they start no code and escape nothing. */
const IN_ADDRESS = /[`\\](?<=(?::\/\/|www\.)\S*)/.source;

const MARKDOWN = new RegExp(`${IN_ADDRESS}|(?<harmless>${HARMLESS})|${OTHER_LINK}|${RISKY}`, "gm");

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

/** `formats` are the client's, with the one that it prefers first. */
export function toMarkup(paragraphs: Paragraph[], formats: MarkupKind[] | undefined): MarkupContent {
  const kind = formats?.[0] === "markdown" ? "markdown" : "plaintext";
  const write = ({ text, markdown, isTitle }: Paragraph): string => {
    if (kind === "plaintext") return linesOf(text).join("\n");
    if (isTitle) return `**${fromPlainText(text.replace(/\s+/g, " "))}**`;
    return markdown === undefined ? fromPlainText(text) : fromMarkdown(linesOf(markdown).join("\n"));
  };
  return { kind, value: paragraphs.map(write).filter(Boolean).join("\n\n") };
}
