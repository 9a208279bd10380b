import { itemAt } from "../collections.js";
import type { Flow } from "./flow.js";
import { isRenewed, type Setup } from "./setup.js";
import type { Tracked, Uses } from "./uses.js";

/** Shared out among the variables. One that is live at more points than its share counts as live at all. */
const MOST_MARKS = 30_000_000;

const PAGE_BITS = 10;
const PAGE_SIZE = 2 ** PAGE_BITS;

/** Where one variable is live. Most are so in only a small part of a large story, so it is in pages. */
interface Reach {
  readonly pages: (Uint8Array | undefined)[];
  marks: number;
  isEverywhere: boolean;
}

/**
 * A variable is live at a point if some way on from there lets its present value decide something.
 * States that differ only in other variables have the same future.
 */
export class Liveness {
  private readonly reaches: Reach[];

  constructor(setup: Setup, flow: Flow, uses: Uses) {
    this.reaches = Array.from(uses.variables, () => ({ pages: [], marks: 0, isEverywhere: false }));
    const needs: [Tracked, number][] = [];
    for (const [{ id }, deciding] of uses.deciding)
      for (const variable of deciding) needs.push([variable, id]);
    const needSourcesAt = (id: number): void => {
      const step = flow.points[id]?.step;
      for (const source of uses.trackedIn(step?.kind === "set" ? [step.value] : []))
        needs.push([source, id]);
    };

    // Each need is followed back until the variable is set, where its sources are needed instead.
    for (const [variable, first] of needs) {
      const reach = itemAt(this.reaches, variable.index);
      const renewedAt = isRenewed(variable.name, setup) ? flow.interval : -1;
      const pending = [first];
      for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
        if (!mark(reach, id)) continue;
        for (const earlier of flow.before[id] ?? []) {
          const step = flow.points[earlier]?.step;
          if (step?.kind === "set" && step.name === variable.name) needSourcesAt(earlier);
          else if (earlier !== renewedAt) pending.push(earlier);
        }
        // The search forgets a renewed variable by its being dead, so that one is followed in full.
        reach.isEverywhere = renewedAt < 0 && reach.marks * uses.variables.size > MOST_MARKS;
        if (reach.isEverywhere) for (const { id: setAt } of variable.setAt) needSourcesAt(setAt);
      }
    }
  }

  isLive({ index }: Tracked, pointId: number): boolean {
    const reach = this.reaches[index];
    return reach !== undefined && (reach.isEverywhere || isMarked(reach, pointId));
  }
}

function isMarked({ pages }: Reach, id: number): boolean {
  const byte = pages[id >> PAGE_BITS]?.[(id % PAGE_SIZE) >> 3] ?? 0;
  return (byte & (1 << (id % 8))) !== 0;
}

/** Gives whether that is news. */
function mark(reach: Reach, id: number): boolean {
  if (reach.isEverywhere || isMarked(reach, id)) return false;
  const page = (reach.pages[id >> PAGE_BITS] ??= new Uint8Array(PAGE_SIZE / 8));
  const index = (id % PAGE_SIZE) >> 3;
  page[index] = (page[index] ?? 0) | (1 << (id % 8));
  reach.marks++;
  return true;
}
