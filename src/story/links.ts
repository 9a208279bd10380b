import { diagnose, type Diagnostic, type Severity } from "./diagnostic.js";
import type { Story } from "./story.js";
import { didYouMean } from "./suggest.js";
import { targetOf, visitSteps } from "./walk.js";

/** A hint compares a name with every node's, so only this many get one. */
const MOST_HINTS = 100;

/** The nodes that no other node leads to. */
export function entryNodes(story: Story): string[] {
  const ledTo = new Set<string>();
  for (const node of story.nodes.values()) {
    visitSteps(node.body, (step) => {
      const target = targetOf(step);
      if (target !== undefined && target !== node.name) ledTo.add(target);
    });
  }
  return [...story.nodes.keys()].filter((name) => !ledTo.has(name));
}

/** Where play begins when nobody says. */
export function defaultStart(story: Story): string {
  return story.start ?? story.nodes.keys().next().value ?? "";
}

/** One diagnostic for each jump to a node that does not exist. */
export function missingNodes(story: Story, severity: Severity): (Diagnostic & { node: string })[] {
  const found: (Diagnostic & { node: string })[] = [];
  for (const node of story.nodes.values()) {
    visitSteps(node.body, (step) => {
      const target = targetOf(step);
      if (target === undefined || story.nodes.has(target)) return;
      const hint = found.length < MOST_HINTS ? didYouMean(target, story.nodes.keys()) : undefined;
      const diagnostic = diagnose(severity, "missing-node", step.at, noSuchNode(target), hint);
      found.push({ ...diagnostic, node: node.name });
    });
  }
  return found;
}

export function noSuchNode(name: string): string {
  return `There is no node named \`${name}\`.`;
}
