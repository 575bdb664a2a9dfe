// The nodes between the two steps of writing: checked values whose keys and scalars are ModCFG text, without a layout.
/** A value that is ready to lay out: a scalar's ModCFG text, a string that may take several lines, or a container. */
export type DumpNode = string | MultiLineString | ContainerNode;

/** A string with line breaks. It is written in triple quotes in a block, and with escapes in brackets. */
export interface MultiLineString {
  text: string;
  /** The quotes to prefer. By default double ones. */
  quote?: '"' | "'";
}

/** A map or a list. */
export interface ContainerNode {
  /** A map's keys as they are written, with any quotes. `undefined` for a list. */
  keys: string[] | undefined;
  values: DumpNode[];
}

/** A top-level map, list or module. */
export interface ItemNode {
  /** A module's name as it is written. Absent for a map or a list. */
  name?: string;
  body: ContainerNode;
}

export function isContainer(node: DumpNode): node is ContainerNode {
  return typeof node !== "string" && "values" in node;
}
