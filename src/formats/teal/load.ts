import type { Problems } from "../../story/diagnostic.js";
import { noSuchNode } from "../../story/links.js";
import type { Source } from "../../story/source.js";
import type { Node, Story, Variable } from "../../story/story.js";
import { didYouMean } from "../../story/suggest.js";
import type { LoadContext } from "../format.js";
import { readJson } from "../json/parse-json.js";
import { isObject, type Place } from "../json/place.js";
import { validate, warnOfUnknownKeys } from "../json/validate.js";
import { singleFile } from "../single-file.js";
import { lowerNode } from "./lower.js";
import { adventureSchema, nodeSchema, optionSchema } from "./schema.js";

export function loadTeal(
  sources: readonly [Source, ...Source[]],
  { problems }: LoadContext,
): Story | undefined {
  const document = readJson(singleFile(sources, problems), problems);
  if (!document) return undefined;
  const { value, root } = document;
  const adventure = validate(adventureSchema, value, root, problems);
  warnOfUnknownKeys(value, adventureSchema.shape, root, problems);
  if (!isObject(value) || !isObject(value.nodes)) return undefined;

  const nodes = new Map<string, Node>();
  const variables = new Map<string, Variable>();
  const nodesPlace = root.child("nodes");
  const names = Object.keys(value.nodes);
  for (const name of names) {
    const place = nodesPlace.child(name);
    const node = validate(nodeSchema, value.nodes[name], place, problems);
    warnOfUnknownNodeKeys(value.nodes[name], place, problems);
    if (node) nodes.set(name, lowerNode(name, node, place, variables));
  }

  const start = String(value.start_node);
  const isNamed = ["string", "number"].includes(typeof value.start_node);
  if (isNamed && !Object.hasOwn(value.nodes, start)) {
    problems.error("name", root.child("start_node"), noSuchNode(start), didYouMean(start, names));
  }
  if (!adventure) return undefined;
  return {
    title: adventure.name,
    start,
    nodes,
    variables,
    functions: new Map(),
    isDialogue: false,
  };
}

function warnOfUnknownNodeKeys(node: unknown, place: Place, problems: Problems): void {
  warnOfUnknownKeys(node, nodeSchema.shape, place, problems);
  if (!isObject(node) || !Array.isArray(node.options)) return;
  const options = place.child("options");
  node.options.forEach((option, index) => {
    warnOfUnknownKeys(option, optionSchema.shape, options.child(index), problems);
  });
}
