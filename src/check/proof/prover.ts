import { expressionsOf } from "../../story/walk.js";
import type { Clock } from "../clock.js";
import { distinct } from "../collections.js";
import type { Point } from "../model/flow.js";
import { armsBefore, needsOf } from "../model/guards.js";
import type { Model } from "../model/model.js";
import type { Possible } from "../model/possible.js";
import { atOpening } from "../model/setup.js";
import type { Tracked } from "../model/uses.js";
import { doubtfulPoints } from "./escape.js";
import { Knowledge } from "./knowledge.js";
import { Sketch } from "./sketch.js";

/** Every step of a sketch costs time for each variable that it follows. */
const MOST_KEPT = 200;
const MOST_SINGLES = 64;
const MOST_LAYERS = 4;

/** Chooses which sketches to draw, and passes on what they prove. */
export class Prover {
  /** Where a player might be unable to stop. Until a sketch has finished, that is anywhere. */
  doubtful: Set<Point> | undefined;
  /** The finished sketch that follows the most variables and keeps none apart. */
  outline: Sketch | undefined;
  recurses = false;
  /** The budget that each sketch has had. It is infinite for one that finished. */
  private readonly tried = new Map<string, number>();
  private readonly all: readonly Tracked[];

  constructor(
    private readonly model: Model,
    private readonly clock: Clock,
  ) {
    this.all = [...model.uses.variables.values()];
  }

  /** By links alone, and then with a range for each variable. */
  async overall(budget: number): Promise<void> {
    for (const kept of [[], this.keptFor([])])
      this.outline = (await this.attempt(kept, [], budget)) ?? this.outline;
  }

  /** Keeps apart each of these variables, then all of them, then also those that they depend on. */
  async closely(
    variables: readonly Tracked[],
    budget: number,
    isThorough: boolean,
    isDone: () => boolean,
  ): Promise<void> {
    const layers = this.layersFrom(variables);
    const widest = layers.at(-1) ?? [];

    const singles = widest.slice(0, MOST_SINGLES).map((variable) => [variable]);
    const [first, others] = [singles.slice(0, variables.length), singles.slice(variables.length)];
    // Following only what they depend on is far cheaper, and is nearly always enough.
    for (const kept of [
      widest.slice(0, MOST_KEPT),
      ...(isThorough ? [this.keptFor(widest)] : []),
    ]) {
      for (const apart of [[], ...first, ...layers, ...others]) {
        if (isDone()) return;
        if (apart.length <= MOST_KEPT) await this.attempt(kept, apart, budget);
      }
    }
  }

  /** A sketch of all that can follow one state, if it shows that the story cannot stop. */
  async fromState(
    stack: readonly Point[],
    read: (name: string) => Possible,
    budget: number,
  ): Promise<{ isDoomed: boolean; mayChoose: boolean; work: number }> {
    const { model } = this;
    const point = stack.at(-1);
    const live = this.all.filter((each) => model.liveness.isLive(each, point?.id ?? 0));
    const known = Knowledge.of(model, live.slice(0, MOST_KEPT), read);
    const sketch = new Sketch(model, [], budget);
    const { stepper } = sketch;
    const calls = stack.slice(0, -1).reduce((below, call) => below.with(call), stepper.noCalls);
    const start = { point, calls, dryAt: undefined, known };
    const isDoomed = await sketch.draw(start, this.clock, () => stepper.mayStop);
    return { isDoomed, mayChoose: stepper.mayChoose, work: sketch.work + stack.length };
  }

  private async attempt(
    kept: readonly Tracked[],
    apart: readonly Tracked[],
    budget: number,
  ): Promise<Sketch | undefined> {
    const indices = (list: readonly Tracked[]): string =>
      list
        .map(({ index }) => index)
        .sort()
        .join();
    const key = `${kept === this.all ? "all" : indices(kept)} ${indices(apart)}`;
    if ((this.tried.get(key) ?? 0) >= budget) return undefined;
    const sketch = await this.fromStart(kept, apart, budget);
    this.tried.set(key, sketch ? Infinity : budget);
    if (!sketch) return undefined;
    const cells = [...sketch.cells.values()];
    this.recurses ||= cells.some(({ calls }) => calls.isFolded);
    this.model.goals.allowOnly(sketch.stepper.possible);
    if (this.doubtful?.size !== 0) this.doubtful = doubtfulPoints(cells, this.doubtful);
    return sketch;
  }

  private async fromStart(
    kept: readonly Tracked[],
    apart: readonly Tracked[],
    budget: number,
  ): Promise<Sketch | undefined> {
    const { model } = this;
    const sketch = new Sketch(model, apart, budget);
    const known = Knowledge.of(model, kept, (name) => atOpening(name, model));
    const start = { point: undefined, calls: sketch.stepper.noCalls, dryAt: undefined, known };
    return (await sketch.draw(start, this.clock)) ? sketch : undefined;
  }

  private keptFor(variables: readonly Tracked[]): readonly Tracked[] {
    return this.all.length <= MOST_KEPT ? this.all : variables.slice(0, MOST_KEPT);
  }

  /** Each layer adds the variables that decide when, and to what, those before it are set. */
  private layersFrom(variables: readonly Tracked[]): (readonly Tracked[])[] {
    const { flow, uses } = this.model;
    const sourcesAt = (point: Point): Tracked[] =>
      uses.trackedIn([
        ...(point.step ? expressionsOf(point.step) : []),
        ...armsBefore(point, flow)
          .flatMap(needsOf)
          .map(({ condition }) => condition),
      ]);
    const layers = [variables];
    for (let layer = variables; layers.length < MOST_LAYERS && layer.length < MOST_KEPT;) {
      layer = distinct([...layer, ...layer.flatMap(({ setAt }) => setAt.flatMap(sourcesAt))]);
      layers.push(layer);
    }
    return layers;
  }
}
