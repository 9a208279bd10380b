import type { Clock } from "../clock.js";
import { ascending } from "../collections.js";
import type { Point } from "../model/flow.js";
import type { Model } from "../model/model.js";
import type { Possible } from "../model/possible.js";
import { atOpening } from "../model/setup.js";
import { doubtfulPoints } from "./escape.js";
import { Knowledge } from "./knowledge.js";
import { MOST_KEPT, overallPlans, type Plan } from "./plans.js";
import { Sketch } from "./sketch.js";

/** Draws sketches, and passes on what they prove. */
export class Prover {
  /** Where a player might be unable to stop. Until a sketch has finished, that is anywhere. */
  doubtful: Set<Point> | undefined;
  /** The finished sketch that follows the most variables and keeps none apart. */
  outline: Sketch | undefined;
  recurses = false;
  /** The budget that each plan has had. It is infinite for one that finished. */
  private readonly tried = new Map<string, number>();
  private keptInOutline = -1;

  constructor(
    private readonly model: Model,
    private readonly clock: Clock,
  ) {}

  /** Gives what it cost. */
  async overall(budget: number): Promise<number> {
    let cost = 0;
    for (const plan of overallPlans(this.model)) cost += await this.attempt(plan, budget);
    return cost;
  }

  /** Sketches the whole story, unless that has been done so. Gives what it cost. */
  async attempt({ kept, apart }: Plan, budget: number): Promise<number> {
    const { model } = this;
    if (this.clock.needsPause) await this.clock.pause();
    const key = [kept, apart].map((list) => ascending(list.map(({ index }) => index))).join(" ");
    if ((this.tried.get(key) ?? 0) >= budget) return 1;
    const sketch = new Sketch(model, apart, budget);
    const known = Knowledge.of(model, kept, (name) => atOpening(name, model));
    const start = { point: undefined, calls: sketch.allowed.noCalls, dryAt: undefined, known };
    const isFinished = await sketch.draw(start, this.clock);
    this.tried.set(key, isFinished ? Infinity : budget);
    if (!isFinished) return sketch.work;

    const cells = [...sketch.cells.values()];
    model.goals.allowOnly(sketch.allowed.goals);
    if (this.doubtful?.size !== 0) this.doubtful = doubtfulPoints(cells, this.doubtful);
    this.recurses ||= sketch.allowed.recurses;
    if (apart.length === 0 && kept.length > this.keptInOutline)
      [this.outline, this.keptInOutline] = [sketch, kept.length];
    return sketch.work;
  }

  /** Sketches all that can follow one state, which is doomed if the sketch has no stop. */
  async fromState(
    stack: readonly Point[],
    read: (name: string) => Possible,
    budget: number,
  ): Promise<{ isDoomed: boolean; mayChoose: boolean; cost: number }> {
    const { model } = this;
    const point = stack.at(-1);
    const live = [...model.uses.variables.values()].filter((each) =>
      model.isLive(each, point?.id ?? 0),
    );
    const known = Knowledge.of(model, live.slice(0, MOST_KEPT), read);
    const sketch = new Sketch(model, [], budget);
    const { allowed } = sketch;
    const calls = stack.slice(0, -1).reduce((below, call) => below.with(call), allowed.noCalls);
    const start = { point, calls, dryAt: undefined, known };
    const isDoomed = await sketch.draw(start, this.clock, () => allowed.mayStop);
    return { isDoomed, mayChoose: allowed.mayChoose, cost: sketch.work + stack.length };
  }
}
