import { entryNodes } from "../../story/links.js";
import type { Story } from "../../story/story.js";
import { targetOf, visitSteps } from "../../story/walk.js";
import { distinct } from "../collections.js";

/**
 * Where a game's conversations begin: the start, and each node that nothing leads to. A hub that
 * only its own topics lead back to is one too, as nothing else could have begun it.
 */
export function openingsOf(story: Story): string[] {
  const openings = distinct([story.start ?? [], entryNodes(story)].flat());
  const hubs = notLedTo([...story.nodes.keys()], openings, story);
  // One that was written before the hub that leads to it drops out on the way back.
  return [...openings, ...notLedTo(hubs.reverse(), openings, story).reverse()];
}

/** The names that neither the openings, nor the names before them, lead to. */
function notLedTo(names: readonly string[], openings: readonly string[], story: Story): string[] {
  const reached = new Set<string>();
  const spreadFrom = (first: string): boolean => {
    if (reached.has(first)) return false;
    const pending = [first];
    reached.add(first);
    for (const name of pending) {
      visitSteps(story.nodes.get(name)?.body ?? [], (step) => {
        const target = targetOf(step);
        if (target === undefined || reached.has(target)) return;
        reached.add(target);
        pending.push(target);
      });
    }
    return true;
  };
  openings.forEach(spreadFrom);
  return names.filter(spreadFrom);
}
