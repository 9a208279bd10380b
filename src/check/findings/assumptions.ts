import { count, labelOf } from "../../story/describe.js";
import { LIMITS } from "../../story/limits.js";
import type { StateGraph } from "../search/state-graph.js";
import { listed } from "./wording.js";

const MOST_NAMES = 5;

/** What the verdicts take for granted about the world outside the story. */
export function assumptionsOf({ model, tooDeep }: StateGraph, recurses: boolean): string[] {
  const { story, host, starts, isGame, gameVariables, uses } = model;
  const assumptions: string[] = [];
  if (isGame) {
    const order = starts.length > 1 ? " in any order," : "";
    assumptions.push(
      `the game may start ${listed(starts, MOST_NAMES)}${order} again and again, with state kept`,
    );
  }
  const free = [...gameVariables].filter((name) => uses.variables.has(name));
  if (free.length > 0) {
    const names = listed(
      free.map((name) => labelOf(name, story)),
      Infinity,
    );
    assumptions.push(
      `the game may set ${names} to any value, before a conversation but not during one`,
    );
  }
  for (const [name, returns] of story.functions) {
    if (host.values.has(name)) continue;
    const answers = returns === "boolean" ? "both answers were tried" : "it may give any answer";
    assumptions.push(
      host.functions.has(name)
        ? `${name}() comes from the host: it depends on its arguments alone, and no command changes it`
        : `${name}() comes from the game: ${answers}, anew at each step that asks`,
    );
  }
  if (recurses || tooDeep.size > 0)
    assumptions.push(`no player chooses their way ${count(LIMITS.callDepth, "call")} deep`);
  return assumptions;
}
