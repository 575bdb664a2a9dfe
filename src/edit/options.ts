/** The place where `insert` and `move` put a key. By default it goes to the end of its map. */
export interface InsertOptions {
  /** The key of the same map that the new key comes directly before. */
  before?: string | undefined;
  /** The key of the same map that the new key comes directly after. */
  after?: string | undefined;
}
