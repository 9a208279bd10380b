import type { ErrorEvent, OptionsEvent, StoryEvent } from "../../engine/event.js";
import { Machine, UNANSWERED, type World } from "../../engine/machine.js";
import type { Move } from "../../engine/route.js";
import type { State } from "../../engine/state.js";
import type { Question } from "../../story/evaluate.js";
import { LIMITS } from "../../story/limits.js";
import type { Line, Node, Option } from "../../story/story.js";
import type { Value } from "../../story/value.js";
import { distinct } from "../collections.js";
import type { Point } from "../model/flow.js";
import type { Goal } from "../model/goals.js";
import type { Model } from "../model/model.js";
import { typeOf } from "../model/setup.js";
import { WHOLE_VALUE, type Tracked } from "../model/uses.js";
import { answersTo } from "./answers.js";
import { repeatedAnswer, suppliedAnswer } from "./game-answers.js";
import type { Rest } from "./keys.js";

/** What can be done in a state. */
interface Moves {
  readonly list: readonly Move[];
  /** Whether any move that is left out has the same future as one that is listed. */
  readonly areEnough: boolean;
  /** What the moves answer, if they are answers. */
  readonly question?: Question;
}

/** What came of a move. */
export interface Leg extends Rest {
  readonly end: "choice" | "question" | "ending" | "error" | "too-deep";
  /** Whether it showed something that no earlier move had. */
  readonly isNews: boolean;
  readonly outcomes: readonly Goal[];
}

/** A variable of the game's gets its value only when it is needed, so the others multiply nothing. */
class Unsettled extends Error {
  constructor(readonly variable: Tracked) {
    super();
  }
}

class LazyMachine extends Machine {
  constructor(
    private readonly model: Model,
    world: World,
  ) {
    super(model.story, { stack: [], variables: new Map(), answers: [], random: [] }, world);
  }

  get point(): Point | undefined {
    const frame = this.state.stack.at(-1);
    return frame && this.model.flow.pointAt(frame);
  }

  override read(name: string): Value {
    const { gameVariables, uses, liveness } = this.model;
    if (gameVariables.size > 0 && gameVariables.has(name) && !this.state.variables.has(name)) {
      const variable = uses.variables.get(name);
      if (variable && liveness.isLive(variable, this.point?.id ?? 0)) throw new Unsettled(variable);
    }
    return super.read(name);
  }
}

/** Drives the engine that plays from one move to the next, and ticks off the goals that it meets. */
export class Runner {
  private readonly machine: LazyMachine;
  private isNews = false;
  /** The nodes entered since the last move. */
  private entered: Node[] = [];

  constructor(private readonly model: Model) {
    this.machine = new LazyMachine(model, {
      answer: (question) => {
        const supplied = suppliedAnswer(question, model.host);
        return supplied === UNANSWERED ? repeatedAnswer(question, this.machine.state) : supplied;
      },
      entered: (node) => {
        this.entered.push(node);
        this.see(node);
      },
    });
  }

  movesIn(state: State, breadths: readonly number[]): Moves {
    const { machine, model } = this;
    machine.state = state;
    const { point } = machine;
    if (!point) return { list: model.starts.map((begin) => ({ begin })), areEnough: true };
    const event = this.advance();
    if (!(event instanceof Unsettled) && event.type === "options") {
      const available = event.options.filter(({ number }) => number !== undefined);
      return { list: available.map(({ index }) => ({ choose: index })), areEnough: true };
    }
    const nearby = (model.uses.deciding.get(point) ?? []).map(
      ({ name }) => state.variables.get(name) ?? model.story.variables.get(name)?.initial,
    );
    if (event instanceof Unsettled) return this.settings(event.variable, nearby, breadths);
    if (event.type !== "question") throw new Error("The story is not waiting for a move.");
    const { question } = event;
    // Each face of a pick's own roll is another candidate.
    const count = point.step?.kind === "pick" ? point.step.candidates.length : 0;
    const asking =
      count > 0
        ? {
            uses: [WHOLE_VALUE, ...(model.uses.chances.get(point) ?? [])],
            nearby,
            breadths: breadths.map((each) => each + count),
          }
        : { uses: model.uses.chances.get(point) ?? [], nearby, breadths };
    const { values, areEnough } = answersTo(question, asking);
    return { list: values.map((answer) => ({ answer })), areEnough, question };
  }

  /** Changes the state that it is given. */
  run({ state, dryAt }: Rest, move: Move, question?: Question): Leg {
    const { machine } = this;
    const { goals, flow } = this.model;
    const wasDeep = state.stack.length > LIMITS.callDepth / 2;
    machine.state = state;
    this.isNews = false;
    this.entered = [];
    if ("choose" in move) machine.choose(move.choose);
    else if ("begin" in move) machine.begin(move.begin);
    else if ("set" in move) machine.write(move.set, move.to);
    else if (question) machine.answer(question, move.answer);

    const outcomes = new Set<Goal>();
    const leg = (end: Leg["end"]): Leg => ({
      state: machine.state,
      dryAt,
      end,
      isNews: this.isNews,
      outcomes: [...outcomes],
    });
    for (;;) {
      const event = this.advance();
      if (event instanceof Unsettled || event.type === "question") return leg("question");
      if (event.type === "line") {
        dryAt = undefined;
        this.see(event.line);
      } else if (event.type === "options") {
        dryAt = event.hasAvailable ? undefined : this.pointOf(event);
        if (dryAt) outcomes.add(goals.outcome("dry", dryAt));
        for (const { option, number } of event.options) if (number) this.see(option);
        if (event.hasAvailable) return leg("choice");
      } else if (event.type === "end") {
        const last = flow.pointAt({ node: event.node, step: 0 });
        outcomes.add(dryAt ? goals.outcome("stuck", dryAt) : goals.outcome("ending", last));
        dryAt = undefined;
        return leg("ending");
      } else if (event.type === "error") {
        if (wasDeep && machine.state.stack.length >= LIMITS.callDepth) return leg("too-deep");
        outcomes.add(goals.outcome("error", this.placeOf(event)));
        return leg("error");
      }
    }
  }

  private advance(): StoryEvent | Unsettled {
    try {
      return this.machine.advance();
    } catch (error) {
      if (error instanceof Unsettled) return error;
      throw error;
    }
  }

  /** The value that it has anyway comes first, so that a replay sets it only where it must. */
  private settings(
    variable: Tracked,
    nearby: readonly Value[],
    breadths: readonly number[],
  ): Moves {
    const { name } = variable;
    const returns = typeOf(name, this.model);
    const asking = { uses: [variable], nearby, breadths };
    const { values, areEnough } = answersTo({ kind: "function", name, args: [], returns }, asking);
    const initial = this.model.story.variables.get(name)?.initial;
    return { list: distinct([initial, ...values]).map((to) => ({ set: name, to })), areEnough };
  }

  private see(content: Node | Line | Option): void {
    const goal = this.model.goals.content.get(content);
    if (!goal || goal.verdict === "reached") return;
    goal.verdict = "reached";
    this.isNews = true;
  }

  private pointOf({ choice, node }: OptionsEvent): Point {
    const [option] = choice.options;
    const goal = option && this.model.goals.content.get(option);
    return goal?.point ?? this.model.flow.pointAt({ node, step: 0 });
  }

  /** A loop is known by the first-written of its nodes, wherever the engine happened to notice it. */
  private placeOf({ diagnostic, node }: ErrorEvent): Point {
    const { flow } = this.model;
    const here = this.machine.point ?? flow.pointAt({ node, step: 0 });
    if (diagnostic.code !== "endless-loop") return here;
    const loop = this.entered.slice(Math.max(0, this.entered.lastIndexOf(here.node)));
    const ends = loop.map(({ name }) => flow.endOf(flow.pointAt({ node: name, step: 0 })));
    return ends.reduce((a, b) => (b.id < a.id ? b : a), flow.endOf(here));
  }
}
