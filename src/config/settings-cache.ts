import type { SourceData } from "./resolve/source-data.js";
import type { Resolved } from "./resolve/resolve.js";

/**
 * The last valid settings, and the source data that they were resolved from. The `fresh` getters return them only while
 * they may be used without a reload. The `last` getters also return stale ones, for comparison and masking.
 */
export class SettingsCache {
  /** Whether the sources must be read again before the next use, as after a new declaration. */
  isStale = false;
  #data: SourceData | undefined;
  #resolved: Resolved | undefined;

  get lastData(): SourceData | undefined {
    return this.#data;
  }

  get lastResolved(): Resolved | undefined {
    return this.#resolved;
  }

  get freshData(): SourceData | undefined {
    return this.isStale ? undefined : this.#data;
  }

  get freshResolved(): Resolved | undefined {
    return this.isStale ? undefined : this.#resolved;
  }

  /** Replaces the cached settings with new ones, which are fresh. */
  set(data: SourceData, resolved: Resolved): void {
    this.#data = data;
    this.#resolved = resolved;
    this.isStale = false;
  }

  /** Forgets the resolved settings, so that the next use reloads. Their source data stays. */
  discardResolved(): void {
    this.#resolved = undefined;
  }
}
