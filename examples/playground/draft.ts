// Keeps the text for as long as the browser's tab is open, so that a reload or a link does not lose it.

const KEY = "modcfg-playground";

/** Returns the text that this tab last held, if any. */
export function loadDraft(): string | undefined {
  try {
    return sessionStorage.getItem(KEY) ?? undefined;
  } catch {
    return undefined;
  }
}

export function saveDraft(text: string): void {
  try {
    sessionStorage.setItem(KEY, text);
  } catch {
    // The page also works where storage is forbidden or full.
  }
}
