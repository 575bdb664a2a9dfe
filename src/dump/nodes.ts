/** A scalar as it is written, text that may take several lines, or a container. */
export type Draft = string | MultiLineString | Container;

export interface MultiLineString {
  text: string;
  /** The quotes to prefer. By default double ones. */
  quote?: '"' | "'";
}

export interface Container {
  /** As they are written. A list has none. */
  keys: string[] | undefined;
  values: Draft[];
}

export interface ItemNode {
  /** As it is written, for a module. */
  name?: string;
  body: Container;
}

export function isContainer(node: Draft): node is Container {
  return typeof node !== "string" && "values" in node;
}
