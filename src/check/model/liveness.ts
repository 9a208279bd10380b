import { itemAt } from "../collections.js";
import type { Flow } from "./flow.js";
import type { Setup } from "./setup.js";
import type { Tracked, Uses } from "./uses.js";

/** Past this many points times variables, the table would be too large, and all count as live. */
const MOST_BITS = 2 ** 31;

/**
 * A variable is live at a point if some way on from there lets its present value decide something.
 * States that differ only in other variables have the same future.
 */
export class Liveness {
  /** A bit for each variable, by point. Neighbours share a row where they can. */
  private readonly rows: Uint32Array[];

  constructor(setup: Setup, flow: Flow, uses: Uses) {
    const none = new Uint32Array(Math.ceil(uses.variables.size / 32));
    const isTooLarge = flow.before.length * uses.variables.size > MOST_BITS;
    if (isTooLarge) none.fill(~0);
    this.rows = flow.before.map(() => none);
    if (isTooLarge) return;

    const renewed = [...uses.variables.values()].filter(
      ({ name }) =>
        setup.gameVariables.has(name) || setup.story.variables.get(name)?.isPerConversation,
    );
    const liveBefore = (id: number, after: Uint32Array): Uint32Array => {
      if (id === flow.interval) return changed(after, renewed, []);
      const step = flow.points[id]?.step;
      const target = step?.kind === "set" ? uses.variables.get(step.name) : undefined;
      if (step?.kind !== "set" || !target || !has(after, target)) return after;
      return changed(after, [target], uses.trackedIn([step.value]));
    };

    for (const [{ id }, deciding] of uses.deciding) this.rows[id] = changed(none, [], deciding);
    // The last point is taken first, so that a story read from top to bottom needs one pass.
    const pending = [...uses.deciding.keys()].map(({ id }) => id);
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      for (const earlier of itemAt(flow.before, id)) {
        const known = itemAt(this.rows, earlier);
        this.rows[earlier] = merged(known, liveBefore(earlier, itemAt(this.rows, id)));
        if (this.rows[earlier] !== known) pending.push(earlier);
      }
    }
  }

  isLive(variable: Tracked, pointId: number): boolean {
    const row = this.rows[pointId];
    return row !== undefined && has(row, variable);
  }
}

function has(row: Uint32Array, { index }: Tracked): boolean {
  return (((row[index >>> 5] ?? 0) >>> index) & 1) === 1;
}

function changed(row: Uint32Array, removed: Tracked[], added: Tracked[]): Uint32Array {
  const copy = row.slice();
  for (const { index } of removed) copy[index >>> 5] = (copy[index >>> 5] ?? 0) & ~(1 << index);
  for (const { index } of added) copy[index >>> 5] = (copy[index >>> 5] ?? 0) | (1 << index);
  return copy;
}

function merged(a: Uint32Array, b: Uint32Array): Uint32Array {
  if (covers(a, b)) return a;
  return covers(b, a) ? b : a.map((word, index) => word | (b[index] ?? 0));
}

function covers(a: Uint32Array, b: Uint32Array): boolean {
  return a === b || b.every((word, index) => (word & ~(a[index] ?? 0)) === 0);
}
