import { allOf, literal, operation, variable, type Operator } from "../../story/expression.js";
import { EQUAL } from "../../story/operators.js";
import type { Node, Option, Step, Variable } from "../../story/story.js";
import type { Value } from "../../story/value.js";
import type { Place } from "../json/place.js";
import type { TealNode, TealOption } from "./schema.js";

/** Reads in messages as it does in the file: `torch: true`. */
const REQUIRES: Operator = { ...EQUAL, symbol: ":" };

const STATE_KEY: Variable = { type: "any" };

/** Also declares each state key that the node names. */
export function lowerNode(
  name: string,
  node: TealNode,
  at: Place,
  variables: Map<string, Variable>,
): Node {
  const line: Step = { kind: "line", text: node.prompt, at: at.child("prompt") };
  if (!node.options?.length) return { name, body: [line], at };
  const list = at.child("options");
  const options = node.options.map((option, i) => lowerOption(option, list.child(i), variables));
  return { name, body: [line, { kind: "choice", options, at: list }], at };
}

function lowerOption(option: TealOption, at: Place, variables: Map<string, Variable>): Option {
  const entries = (state: TealOption["state_change"]): [string, Value][] => {
    const pairs = state ? (Object.entries(state) as [string, Value][]) : [];
    for (const [key] of pairs) variables.set(key, STATE_KEY);
    return pairs;
  };
  const requirements = entries(option.state_required).map(([key, value]) =>
    operation(REQUIRES, variable(key), literal(value)),
  );
  const body = entries(option.state_change).map(([name, value]): Step => ({
    kind: "set",
    name,
    value: literal(value),
    at: at.child("state_change").child(name),
  }));
  body.push({ kind: "jump", target: String(option.node_id), at: at.child("node_id") });
  return { text: option.option, condition: allOf(requirements), body, at };
}
