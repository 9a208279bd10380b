export const GRAPH_FORMATS = ["tree", "dot", "mermaid", "svg"] as const;

export type GraphFormat = (typeof GRAPH_FORMATS)[number];
