// Masks secrets in the messages of failed sources.
//
// A source fails before the later ones are read, so its message is masked only once all have been. A provider's message
// may also quote a secret of an earlier load, such as a password that has just expired, so none is forgotten.
import { MASK } from "../../schema/secrets/secrets.js";
import { includesAny, maskSecrets, spellingsOf } from "../../schema/secrets/texts.js";
import { createIssue, issuePath, type Issue } from "../errors.js";
import { PROVIDER_FAILED } from "./provider-answers.js";

/** The texts of all secrets that one config has seen. */
export class KnownSecrets {
  readonly #texts = new Set<string>();

  add(texts: readonly string[]): void {
    for (const text of texts) this.#texts.add(text);
  }

  /** Returns `***` in place of the whole text if it contains a secret, and otherwise the text. */
  maskText(text: string): string {
    return includesAny(text, this.#spellings()) ? MASK : text;
  }

  /** Returns a source's issue without secrets in a provider's own message, or in what our own message quotes. */
  maskIssue(issue: Issue): Issue {
    const { reason, origin } = issue;
    const masked = reason.startsWith(PROVIDER_FAILED)
      ? PROVIDER_FAILED + this.maskText(reason.slice(PROVIDER_FAILED.length))
      : reason.replace(/".*"/s, (quoted) => maskSecrets(quoted, this.#spellings()));
    return masked === reason ? issue : createIssue(issuePath(issue), masked, origin);
  }

  #spellings(): string[] {
    return [...this.#texts].flatMap(spellingsOf);
  }
}
