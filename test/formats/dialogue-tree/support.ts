/** An editor's export of `{ title: body }`, each node on a line of its own from line 2. */
export function tree(bodies) {
  const nodes = Object.entries(bodies).map(([title, body]) => JSON.stringify({ body, title }));
  return { "t.json": `[\n${nodes.join(",\n")}\n]` };
}

export const DIALECT = { dialect: "dialoguetree" };
