import { aimAt, aimsToShut } from "./aims.js";
import { Stopped, type Clock } from "./clock.js";
import { distinct } from "./collections.js";
import type { Point } from "./model/flow.js";
import type { Goal } from "./model/goals.js";
import type { Model } from "./model/model.js";
import type { Tracked } from "./model/uses.js";
import { Prover } from "./proof/prover.js";
import type { Sketch } from "./proof/sketch.js";
import { hunt } from "./search/hunt.js";
import { StateGraph } from "./search/state-graph.js";
import { Sweep } from "./search/sweep.js";
import { isAllDoomed, Traps } from "./traps.js";

/** Why a check ended with something left open. */
export type Limit = "time" | "interrupt" | "memory" | "values" | "depth";

/** In moves. A story with fewer is searched whole, breadth first, before anything else is tried. */
const FIRST_EFFORT = 40_000;
const GROWTH = 4;
/** Hunts are cheaper than proofs, so this many goals are hunted before any is given up on. */
const BATCH = 32;
/** Once the search can go no further, proofs get up to this much. */
const LAST_EFFORT = FIRST_EFFORT * GROWTH ** 2;

/** Takes the techniques in turn, with more effort each round, until nothing is left open. */
export class Inquiry {
  readonly graph: StateGraph;
  readonly prover: Prover;
  readonly traps: Traps;
  private readonly sweep: Sweep;
  private isAllDoomed = false;

  constructor(
    readonly model: Model,
    clock: Clock,
  ) {
    this.graph = new StateGraph(model, clock);
    this.prover = new Prover(model, clock);
    this.traps = new Traps(this.graph, this.prover);
    this.sweep = new Sweep(this.graph);
  }

  /** Gives nothing if the check is complete. */
  async run(firstEffort = FIRST_EFFORT): Promise<Limit | undefined> {
    const { graph, sweep } = this;
    try {
      for (let effort = firstEffort; ; effort *= GROWTH) {
        await sweep.inOrder(effort);
        if (sweep.isOver && graph.sampled.size === 0 && graph.tooDeep.size === 0) {
          this.model.goals.allowOnly(new Set());
          return undefined;
        }
        await this.round(effort);
        if (this.isSettled) return undefined;
        if (sweep.isOver) sweep.widen();
        if (effort < LAST_EFFORT) continue;
        if (graph.isFull) return "memory";
        if (sweep.isOver) return graph.sampled.size > 0 ? "values" : "depth";
      }
    } catch (error) {
      if (error instanceof Stopped) return error.limit;
      throw error;
    }
  }

  /** What the variables may hold at each point, for explaining why something is out of reach. */
  async outline(): Promise<Sketch | undefined> {
    const goals = [...this.model.goals.content.values()];
    try {
      if (!this.prover.outline && goals.some(({ verdict }) => verdict === "unreachable"))
        await this.prover.overall(this.sketchBudget(FIRST_EFFORT));
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    return this.prover.outline;
  }

  /** What one sketch may cost. It is never too little to go over the story a few times. */
  private sketchBudget(effort: number): number {
    return effort / 2 + (this.model.flow.points.length * effort) / 2000;
  }

  private get isSettled(): boolean {
    return this.model.goals.areSettled && (this.isAllDoomed || this.prover.doubtful?.size === 0);
  }

  private async round(effort: number): Promise<void> {
    await this.sweep.afterNews();
    await this.prover.overall(this.sketchBudget(effort));
    if (!this.isSettled) await hunt(this.graph, effort / 2);
    await this.sweep.afterNews();
    if (this.prover.doubtful?.size !== 0) await this.testForTraps([], effort);
    await this.pursueGoals(effort);
    await this.pursueDoubts(effort);
  }

  /** Hunts for each open goal, and failing that tries to prove that it cannot be met. */
  private async pursueGoals(effort: number): Promise<void> {
    const { model, graph } = this;
    // The lines of one arm stand or fall together, so only the first is pursued.
    const firsts = new Map<unknown, Goal>();
    for (const goal of model.goals.open.reverse()) {
      const isContent = goal.kind === "line" || goal.kind === "node";
      firsts.set(isContent ? (goal.point.within ?? goal.point.node) : goal, goal);
    }
    const goals = [...firsts.values()].reverse();
    for (let first = 0; first < goals.length; first += BATCH) {
      const batch = goals.slice(first, first + BATCH);
      for (const goal of this.sweep.isOver ? [] : batch) {
        if (goal.verdict === "unknown") await hunt(graph, effort / 8, aimAt(goal, model));
        await this.sweep.afterNews();
      }
      for (const goal of batch) {
        if (goal.verdict !== "unknown") continue;
        const needed = model.uses.trackedIn(
          aimAt(goal, model).needs.map(({ condition }) => condition),
        );
        const variables = distinct([...needed, ...(model.uses.deciding.get(goal.point) ?? [])]);
        await this.prove(variables, effort, () => goal.verdict !== "unknown");
      }
    }
  }

  private async prove(
    variables: readonly Tracked[],
    effort: number,
    isDone: () => boolean,
  ): Promise<void> {
    await this.prover.closely(variables, this.sketchBudget(effort), effort > FIRST_EFFORT, isDone);
  }

  /** Tries to prove that the player can stop from each doubtful point, and failing that to trap them. */
  private async pursueDoubts(effort: number): Promise<void> {
    const { model, graph, prover } = this;
    const doubts = (): Point[] =>
      [...(prover.doubtful ?? [])].filter((p) => model.uses.deciding.has(p));
    for (const point of this.isAllDoomed ? [] : doubts()) {
      const isDone = (): boolean => prover.doubtful?.has(point) === false;
      if (!isDone()) await this.prove(model.uses.deciding.get(point) ?? [], effort, isDone);
    }
    if (this.isAllDoomed || prover.doubtful?.size === 0) return;
    const suspects: number[] = [];
    for (const aim of this.sweep.isOver ? [] : doubts().flatMap(aimsToShut))
      suspects.push(await hunt(graph, effort / 8, aim));
    await this.testForTraps(suspects, effort);
  }

  private async testForTraps(suspects: readonly number[], effort: number): Promise<void> {
    await this.traps.test(suspects, this.sketchBudget(effort) * 2);
    this.isAllDoomed = isAllDoomed(this.graph, this.traps.fates());
  }
}
