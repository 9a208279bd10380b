import type { Expression } from "../../story/expression.js";
import { LIMITS } from "../../story/limits.js";
import type {
  Assignment,
  Branch,
  Choice,
  Jump,
  Line,
  Node,
  Option,
  Pick,
  Step,
} from "../../story/story.js";

import { valueAsText } from "../../story/value.js";
import { expressionsOf } from "../../story/walk.js";
import { itemAt, remembered } from "../collections.js";
import { Estimator } from "../model/estimate.js";
import type { Point } from "../model/flow.js";
import type { Goal, Outcome } from "../model/goals.js";
import { conditionsOf, needsToPass, type Need } from "../model/guards.js";
import type { Model } from "../model/model.js";
import {
  asRange,
  between,
  exactly,
  isNothing,
  listOf,
  oneOf,
  union,
  WHOLE,
  type Possible,
} from "../model/possible.js";
import { atOpening } from "../model/setup.js";
import { assume } from "./assume.js";
import { Calls } from "./calls.js";
import type { Knowledge } from "./knowledge.js";
import { luckyCases } from "./luck.js";

/** Many states at once. There is no point between conversations. */
export interface Spot {
  readonly point: Point | undefined;
  readonly calls: Calls;
  readonly dryAt: Point | undefined;
  readonly known: Knowledge;
}

interface Next extends Spot {
  /** The player, or luck, can go this way from every one of the states. */
  readonly isSure?: boolean;
}

type Here = Spot & { readonly point: Point };

const MOST_TARGETS = 256;

/**
 * The engine's steps over again, for many states at once. Whatever the engine can do from any of
 * them, this allows. It may allow more, so what it never allows cannot happen.
 */
export class Stepper {
  readonly possible = new Set<Goal>();
  mayStop = false;
  mayChoose = false;
  readonly noCalls = new Calls();
  private readonly lucky = new Map<Point, Point[]>();

  constructor(private readonly model: Model) {}

  step(spot: Spot): Next[] {
    const { point } = spot;
    if (!point) return this.begin(spot);
    const here = { ...spot, point };
    const { step } = point;
    if (!step || step.kind === "return") return this.return(here);
    if (step.kind === "stop") return this.end(here, this.leaveAll(here));
    // A branch's later conditions are evaluated only if the earlier ones fail.
    if (step.kind === "branch") return this.withLuck(step, here, this.branch(step, here));
    const [value] = expressionsOf(step).map((expression) => this.estimate(expression, here));
    switch (step.kind) {
      case "choice":
        return this.choice(step, here);
      case "pick":
        return this.pick(step, here);
      case "set":
        return value && !isNothing(value) ? [this.set(step, value, here)] : [];
      case "jump":
      case "call":
      case "replace":
        return this.jump(step, value, here);
      default:
        return this.pass(step, value, here);
    }
  }

  /** Goes past the lines and commands that can do nothing but be shown. */
  skipInert(spot: Spot): Spot {
    const { uses, flow } = this.model;
    let { point, dryAt } = spot;
    for (
      ;
      point?.step && "text" in point.step && !uses.eventfulTexts.has(point.step.text);
      point = flow.after(point)
    ) {
      if (point.step.kind !== "line") continue;
      this.allowContent(point.step);
      dryAt = undefined;
    }
    return { point, calls: spot.calls, dryAt, known: spot.known };
  }

  private begin({ known }: Spot): Next[] {
    const { story, gameVariables, starts } = this.model;
    for (const { name } of known.variables)
      if (gameVariables.has(name) || story.variables.get(name)?.isPerConversation)
        known = known.with(name, atOpening(name, this.model));
    return starts.flatMap((start) =>
      this.enter(start, { calls: this.noCalls, dryAt: undefined, known }),
    );
  }

  private enter(name: string, rest: Omit<Spot, "point">): Next[] {
    const point = this.model.flow.entryOf(name);
    if (point) this.allowContent(point.node);
    return point ? [{ ...rest, point }] : [];
  }

  private pass(step: Step, value: Possible | undefined, here: Here): Next[] {
    if (step.kind === "wait" && !(value && asRange(value))) this.allow("error", here.point);
    if (step.kind !== "line" && value && isNothing(value)) return [];
    const next = { ...here, point: this.model.flow.after(here.point) };
    if (step.kind !== "line") return [next];
    const isRows = typeof step.text !== "string" && step.text.isRows;
    this.allowContent(step);
    return [{ ...next, dryAt: undefined }, ...(isRows ? [next] : [])];
  }

  private set({ name }: Assignment, value: Possible, here: Here): Next {
    const initial = this.model.story.variables.get(name)?.initial;
    const mayUnset = value.kind === "few" && value.values.includes(undefined);
    const known = here.known.with(name, mayUnset ? union(value, exactly(initial)) : value);
    return { ...here, point: this.model.flow.after(here.point), known };
  }

  private branch({ cases }: Branch, here: Here): Next[] {
    const nexts: Next[] = [];
    let known = here.known;
    for (const [index, { condition }] of cases.entries()) {
      if (!condition) return [...nexts, ...this.into(index, { ...here, known }, [])];
      this.estimate(condition, { ...here, known });
      nexts.push(...this.into(index, { ...here, known }, [{ condition, holds: true }]));
      const left = assume([{ condition, holds: false }], known, this.model);
      if (!left) return nexts;
      known = left;
    }
    return [...nexts, ...this.into(-1, { ...here, known }, [])];
  }

  private withLuck(step: Branch, { point }: Here, nexts: Next[]): Next[] {
    if (!this.model.uses.chances.has(point)) return nexts;
    const lucky = remembered(this.lucky, point, () =>
      [...luckyCases(step, point, this.model)].map((arm) => this.model.flow.after(point, arm)),
    );
    return nexts.map((next) => ({ ...next, isSure: lucky.some((each) => each === next.point) }));
  }

  private choice({ options }: Choice, here: Here): Next[] {
    const chosen = options.flatMap((option, index) => {
      const conditions = conditionsOf(option);
      const nexts = this.into(index, { ...here, dryAt: undefined }, holding(conditions));
      if (nexts.length > 0) this.allowContent(option);
      return nexts.map((next) => ({ ...next, isSure: this.areSure(conditions, here) }));
    });
    this.mayChoose ||= chosen.length > 0;
    if (chosen.some(({ isSure }) => isSure)) return chosen;
    const passed = this.into(-1, here, needsToPass(here.point)).flatMap((next) => {
      const listings = options.map(({ listedIf }) => (listedIf ? [listedIf] : []));
      const mayList = listings.some((each) => assume(holding(each), next.known, this.model));
      const maySkip = !listings.some((each) => this.areSure(each, next));
      if (mayList) this.allow("dry", here.point);
      return [...(mayList ? [{ ...next, dryAt: here.point }] : []), ...(maySkip ? [next] : [])];
    });
    return [...chosen, ...passed];
  }

  /** A candidate is out of the running if another is sure to be there and to rank higher. */
  private pick({ candidates }: Pick, here: Here): Next[] {
    const ranks = candidates.map(({ viewCounter, complexity, condition }) => {
      const views = asRange(viewCounter === undefined ? exactly(0) : here.known.read(viewCounter));
      const isSure = this.areSure(condition ? [condition] : [], here);
      return { fewest: views?.low ?? 0, most: views?.high ?? Infinity, complexity, isSure };
    });
    const [rival] = ranks
      .filter(({ isSure }) => isSure)
      .sort((a, b) => a.most - b.most || b.complexity - a.complexity);
    const picked = candidates.flatMap((candidate, index) => {
      const { fewest, complexity } = itemAt(ranks, index);
      if (rival && (rival.most - fewest || complexity - rival.complexity) < 0) return [];
      return this.into(index, here, holding(conditionsOf(candidate))).map((next) => ({
        ...next,
        known: counted(next.known, candidate.viewCounter),
      }));
    });
    return [...picked, ...(rival ? [] : this.into(-1, here, needsToPass(here.point)))];
  }

  private into(arm: number, here: Here, needs: readonly Need[]): Next[] {
    const known = assume(needs, here.known, this.model);
    return known ? [{ ...here, point: this.model.flow.after(here.point, arm), known }] : [];
  }

  private areSure(conditions: readonly Expression[], { known }: Spot): boolean {
    return conditions.every(
      (condition) => !assume([{ condition, holds: false }], known, this.model),
    );
  }

  private jump({ kind, target }: Jump, value: Possible | undefined, here: Here): Next[] {
    const { nodes } = this.model.story;
    const { point, dryAt } = here;
    const names =
      typeof target === "string"
        ? [target]
        : value && listOf(value, MOST_TARGETS)?.map(valueAsText);
    if (!names?.every((name) => nodes.has(name))) this.allow("error", point);
    let { calls, known } = here;
    if (kind === "jump") [calls, known] = [this.noCalls, this.leaveAll(here)];
    else if (kind === "replace") known = counted(known, point.node.visitCounter);
    else calls = calls.with(point);
    if (kind === "call" && mayOverflow(calls)) this.allow("error", point);
    const prefix = typeof target === "string" ? "" : prefixOf(target);
    return (names ?? [...nodes.keys()].filter((name) => name.startsWith(prefix))).flatMap((name) =>
      this.enter(name, { calls, dryAt, known }),
    );
  }

  private return(here: Here): Next[] {
    const { below, points, isFolded } = here.calls;
    const known = counted(here.known, here.point.node.visitCounter);
    if (!below) return this.end(here, known);
    return points.flatMap((call) =>
      (isFolded ? [below, here.calls] : [below]).map((calls) => ({
        point: this.model.flow.after(call),
        calls,
        dryAt: here.dryAt,
        known,
      })),
    );
  }

  private end({ point, dryAt }: Here, known: Knowledge): Next[] {
    this.allow(dryAt ? "stuck" : "ending", dryAt ?? point);
    return this.model.isGame
      ? [{ point: undefined, calls: this.noCalls, dryAt: undefined, known }]
      : [];
  }

  private leaveAll({ point, calls, known }: Here): Knowledge {
    known = counted(known, point.node.visitCounter);
    for (const { points, isFolded } of calls.levels)
      for (const { node } of points) known = counted(known, node.visitCounter, isFolded);
    return known;
  }

  private estimate(expression: Expression, { point, known }: Here): Possible {
    const estimator = new Estimator(this.model, (name) => known.read(name));
    const value = estimator.estimate(expression);
    if (estimator.mayFail) this.allow("error", point);
    return value;
  }

  private allow(outcome: Outcome, point: Point): void {
    this.possible.add(this.model.goals.outcome(outcome, point));
    this.mayStop ||= outcome !== "dry";
  }

  private allowContent(content: Node | Line | Option): void {
    const goal = this.model.goals.content.get(content);
    if (goal) this.possible.add(goal);
  }
}

function holding(conditions: readonly Expression[]): Need[] {
  return conditions.map((condition) => ({ condition, holds: true }));
}

/** What a text that is worked out is sure to begin with. */
function prefixOf(expression: Expression): string {
  if (expression.kind === "literal")
    return typeof expression.value === "string" ? expression.value : "";
  const left =
    expression.kind === "operation" &&
    expression.operator.meaning === "add" &&
    expression.operands[0];
  return left ? prefixOf(left) : "";
}

/** Adds 1 to the counter, or else any number from 0 up. */
function counted(known: Knowledge, counter: string | undefined, isAnyNumber = false): Knowledge {
  if (counter === undefined || !known.keeps(counter)) return known;
  const before = known.read(counter);
  const values =
    before.kind === "few" ? before.values.map((value) => Number(value ?? 0)) : undefined;
  if (values && !isAnyNumber) return known.with(counter, oneOf(values.map((value) => value + 1)));
  const { low = 0, high = Infinity } = asRange(values ? oneOf(values) : before) ?? {};
  return known.with(
    counter,
    isAnyNumber ? between(low, Infinity, WHOLE) : between(low + 1, high + 1, WHOLE),
  );
}

/** Recursion that takes a choice at each level is assumed to stay within the engine's limit. */
function mayOverflow(calls: Calls): boolean {
  const isChosen = (point: Point): boolean =>
    point.within !== undefined &&
    (point.within.point.step?.kind === "choice" || isChosen(point.within.point));
  return calls.isFolded ? !calls.points.some(isChosen) : calls.levels.length >= LIMITS.callDepth;
}
