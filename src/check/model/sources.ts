import { expressionsOf } from "../../story/walk.js";
import { distinct } from "../collections.js";
import type { Point } from "./flow.js";
import { armsBefore, needsOf } from "./guards.js";
import type { Model } from "./model.js";
import type { Tracked } from "./uses.js";

const MOST_LAYERS = 4;
const MOST_VARIABLES = 200;

/** The variables, and then wider layers: each adds those that decide when, and to what, the last are set. */
export function layersFrom(
  variables: readonly Tracked[],
  { flow, uses }: Model,
): (readonly Tracked[])[] {
  const sourcesAt = (point: Point): Tracked[] => {
    const needs = armsBefore(point, flow).flatMap(needsOf);
    const own = point.step ? expressionsOf(point.step) : [];
    return uses.trackedIn([...own, ...needs.map(({ condition }) => condition)]);
  };
  const layers = [variables];
  let [layer, newest] = [variables, variables];
  while (layers.length < MOST_LAYERS && layer.length < MOST_VARIABLES) {
    const known = layer.length;
    const setAt = newest.flatMap((variable) => variable.setAt.slice(0, MOST_VARIABLES));
    layer = distinct([...layer, ...setAt.flatMap(sourcesAt)]);
    newest = layer.slice(known);
    if (newest.length === 0) break;
    layers.push(layer);
  }
  return layers;
}
