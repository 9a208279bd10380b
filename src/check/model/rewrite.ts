import type { Case, Step, Story } from "../../story/story.js";

/** The story with each step replaced, the innermost first. */
export function rewritten(story: Story, replace: (step: Step) => Step | Step[]): Story {
  const body = (steps: readonly Step[]): Step[] =>
    steps.flatMap((step) => replace(withArms(step, (arm) => ({ ...arm, body: body(arm.body) }))));
  const nodes = Array.from(
    story.nodes,
    ([name, node]) => [name, { ...node, body: body(node.body) }] as const,
  );
  return { ...story, nodes: new Map(nodes) };
}

/** The step with each of its options, cases or candidates changed. */
export function withArms(step: Step, change: <Arm extends Case>(arm: Arm) => Arm): Step {
  if (step.kind === "choice") return { ...step, options: step.options.map(change) };
  if (step.kind === "branch") return { ...step, cases: step.cases.map(change) };
  return step.kind === "pick" ? { ...step, candidates: step.candidates.map(change) } : step;
}
