import { literal, operation, visitExpression } from "../story/expression.js";
import { EQUAL } from "../story/operators.js";
import { expressionsOf } from "../story/walk.js";
import { isDivision } from "./model/arithmetic.js";
import type { Point } from "./model/flow.js";
import type { Goal } from "./model/goals.js";
import { armsBefore, needsOf, needsToPass, type Need } from "./model/guards.js";
import type { Model } from "./model/model.js";
import type { Aim } from "./search/hunt.js";

/** Where to go, and with what values, for the best chance of meeting the goal. */
export function aimAt(goal: Goal, { flow }: Model): Aim {
  const { point } = goal;
  const needs = [...ownNeeds(goal), ...armsBefore(point, flow).flatMap(needsOf)];
  return { point, needs, isMet: () => goal.verdict !== "unknown" };
}

/** A player is most likely to be trapped where doors are shut: each of the point's, and all at once. */
export function aimsToShut(point: Point): Aim[] {
  const needs = needsToPass(point);
  const each = needs.map((need) => ({ point, needs: [need] }));
  return needs.length > 1 ? [{ point, needs }, ...each] : each;
}

function ownNeeds({ kind, point, arm = 0 }: Goal): Need[] {
  if (kind === "option") return needsOf({ point, index: arm });
  if (kind === "dry" || kind === "stuck") return needsToPass(point);
  const needs: Need[] = [];
  for (const expression of kind === "error" && point.step ? expressionsOf(point.step) : []) {
    visitExpression(expression, (part) => {
      const divisor = part.kind === "operation" && isDivision(part.operator) && part.operands[1];
      if (divisor) needs.push({ condition: operation(EQUAL, divisor, literal(0)), holds: true });
    });
  }
  return needs;
}
