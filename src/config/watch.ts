// Watches a config's files by polling. Unlike the system's events, that works the same through renames, swapped links,
// folders that appear later, and network and container mounts.
import { ConfigError } from "./errors.js";
import type { Store } from "./store.js";
import type { WatchOptions } from "./types.js";

interface Watcher {
  onError(error: ConfigError): void;
}

/** The active watchers of each store. Only one of them runs a given reload, so it passes a failure on to all. */
const watchersOf = new WeakMap<Store, Set<Watcher>>();

/**
 * Loads the settings, reloads them whenever their files change, and calls `listener` after each change of the value.
 * Returns a function that stops watching.
 */
export function watch(
  store: Store,
  listener: (paths: string[], value: unknown) => void,
  { onError, interval = 100 }: WatchOptions,
): () => void {
  void store.current;
  const watchers = watchersOf.get(store) ?? new Set();
  const watcher: Watcher = { onError: onError ?? ((error) => store.setup.warn(error.message)) };
  const notify = (paths: string[], value: unknown): void => listener(paths, value);
  watchersOf.set(store, watchers.add(watcher));
  store.listeners.add(notify);

  let previous = "";
  const timer = setInterval(() => {
    const changes = store.changesOnDisk();
    // Reload only when two polls agree, since a file that is still being written differs from one to the next.
    const hasSettled = changes !== "" && changes === previous;
    previous = changes;
    try {
      if (hasSettled) store.reload({ rejectEmptiedFiles: true });
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      for (const each of watchers) each.onError(error);
    }
  }, interval);

  return () => {
    clearInterval(timer);
    watchers.delete(watcher);
    store.listeners.delete(notify);
  };
}
