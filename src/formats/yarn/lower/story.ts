import type { Node, Step, Story } from "../../../story/story.js";
import type { Script } from "../tree.js";
import type { Lowering } from "./lowering.js";
import { checkSmartVariables } from "./smart-variables.js";
import { lowerNodeBody } from "./statements.js";

export function lowerStory(title: string, script: Script, lowering: Lowering): Story {
  const { outline, variables, visits, groups, functions } = lowering;
  for (const declaration of script.declarations) variables.declare(declaration);

  const nodes = new Map<string, Node>();
  for (const [name, entry] of outline) {
    lowering.node = name;
    const { at } = entry;
    const steps: Step[] =
      entry.kind === "node" ? lowerNodeBody(entry.node, lowering) : groups.lower(entry.members, at);
    const starting = variables.takeStartingSteps();
    nodes.set(name, { name, body: starting.length > 0 ? starting.concat(steps) : steps, at });
  }

  groups.finish();
  visits.finish(lowering.dialect.countsEveryNode);
  for (const [name, visitCounter] of visits.counters) {
    const node = nodes.get(name);
    if (node) nodes.set(name, { ...node, visitCounter });
  }
  lowering.texts.ids.checkShadows();
  checkSmartVariables(variables.all, lowering.problems);
  const start = nodes.has("Start") ? "Start" : undefined;
  return { title, nodes, start, isDialogue: true, variables: variables.all, functions };
}
