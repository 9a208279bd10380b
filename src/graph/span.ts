import type { Place, StoryMap } from "./story-map.js";

/**
 * About how many columns the links cross in all, once Graphviz has put each node in a column after
 * those that lead to it. Its work grows with this, far more than with the number of nodes.
 */
export function totalSpan({ places }: StoryMap): number {
  const columns = new Map<Place, number>();
  const settled = new Set<Place>();
  let span = 0;
  for (const place of depthFirstFinish(places).reverse()) {
    const column = columns.get(place) ?? 0;
    settled.add(place);
    for (const { to } of place.links) {
      if (!settled.has(to)) columns.set(to, Math.max(columns.get(to) ?? 0, column + 1));
    }
  }
  for (const place of places) {
    for (const { to } of place.links) {
      span += Math.abs((columns.get(to) ?? 0) - (columns.get(place) ?? 0));
    }
  }
  return span;
}

/** Recurses as deep as there are places, so their number must have been limited. */
function depthFirstFinish(places: readonly Place[]): Place[] {
  const finished: Place[] = [];
  const seen = new Set<Place>();
  function visit(place: Place): void {
    if (seen.has(place)) return;
    seen.add(place);
    for (const { to } of place.links) visit(to);
    finished.push(place);
  }
  places.forEach(visit);
  return finished;
}
