import type { Answer, State } from "../../engine/state.js";
import { describeValue, type Value } from "../../story/value.js";
import { itemAt, remembered } from "../collections.js";
import type { Point } from "../model/flow.js";
import type { Model } from "../model/model.js";
import { exactly, type Possible } from "../model/possible.js";
import { atOpening } from "../model/setup.js";
import { Facts, NO_FACT } from "./facts.js";
import { pack, unpack } from "./pack.js";

/** A state of the engine that is waiting for a move. */
export interface Rest {
  readonly state: State;
  /** The choice that had nothing on offer, if the player has been shown nothing since. */
  readonly dryAt?: Point;
}

/** What a key says. The stack is empty between conversations. */
export interface Summary {
  readonly stack: readonly Point[];
  readonly dryAt?: Point;
  readonly answers: readonly number[];
  readonly facts: readonly number[];
}

/** Turns a state into a short string and back. States with the same future get the same key. */
export class Keys {
  readonly facts: Facts;
  readonly answers: Answer[] = [];
  private readonly answerIds = new Map<string, number>();
  /** For each view counter, those of its whole pick. */
  private readonly rivals = new Map<string, readonly string[]>();

  constructor(private readonly model: Model) {
    this.facts = new Facts(model);
    const picks = model.flow.points.flatMap(({ step }) => (step?.kind === "pick" ? [step] : []));
    const groups = picks.map(({ candidates }) => candidates.map((each) => each.viewCounter ?? ""));
    const sharers = new Map<string, number>();
    for (const name of groups.flat()) sharers.set(name, (sharers.get(name) ?? 0) + 1);
    const isPrivate = (name: string): boolean =>
      name !== "" && sharers.get(name) === 1 && !model.reads.has(name);
    for (const group of groups)
      if (group.every(isPrivate)) for (const name of group) this.rivals.set(name, group);
  }

  keyOf({ state, dryAt }: Rest): string {
    const { flow, liveness } = this.model;
    const numbers = [dryAt ? dryAt.id + 1 : 0, state.stack.length];
    let here = flow.interval;
    for (const frame of state.stack) numbers.push((here = flow.pointAt(frame).id));
    numbers.push(state.answers.length);
    for (const answer of state.answers) numbers.push(this.idOf(answer));

    const first = numbers.length;
    for (const [name, value] of state.variables) {
      const table = this.facts.tables.get(name);
      if (!table || !liveness.isLive(table.variable, here)) continue;
      const id = this.facts.idOf(
        table,
        this.rivals.size > 0 ? this.levelled(name, value, state) : value,
      );
      if (id !== NO_FACT) insertInOrder(numbers, first, id);
    }
    return pack(numbers);
  }

  summaryOf(key: string): Summary {
    const { points } = this.model.flow;
    const numbers = unpack(key);
    const stackEnd = 2 + itemAt(numbers, 1);
    const answersEnd = stackEnd + 1 + itemAt(numbers, stackEnd);
    return {
      dryAt: numbers[0] ? points[numbers[0] - 1] : undefined,
      stack: numbers.slice(2, stackEnd).map((id) => itemAt(points, id)),
      answers: numbers.slice(stackEnd + 1, answersEnd),
      facts: numbers.slice(answersEnd),
    };
  }

  /** A fresh state with that future. */
  restOf({ stack, dryAt, answers, facts }: Summary): Rest {
    const variables = new Map<string, Value>();
    for (const id of facts) {
      const { variable, value } = itemAt(this.facts.all, id);
      variables.set(variable.name, value);
    }
    const frames = stack.map(({ node, index }) => ({ node: node.name, step: index }));
    const given = answers.map((id) => itemAt(this.answers, id));
    return { state: { stack: frames, variables, answers: given, random: [] }, dryAt };
  }

  /** What each variable may hold in the state. A game's has any value until it has been needed. */
  readerOf(summary: Summary): (name: string) => Possible {
    const { variables } = this.restOf(summary).state;
    return (name) => {
      if (variables.has(name)) return exactly(variables.get(name));
      const isGames = this.model.gameVariables.has(name);
      return isGames
        ? atOpening(name, this.model)
        : exactly(this.model.story.variables.get(name)?.initial);
    };
  }

  /** A pick compares its view counters only with one another, so all may be lowered alike. */
  private levelled(name: string, value: Value, { variables }: State): Value {
    const views = this.rivals.get(name)?.map((rival) => Number(variables.get(rival) ?? 0));
    return views ? Number(value) - views.reduce((a, b) => Math.min(a, b)) : value;
  }

  private idOf(answer: Answer): number {
    const wording = `${answer.question} ${describeValue(answer.value)}`;
    return remembered(this.answerIds, wording, () => this.answers.push(answer) - 1);
  }
}

/** The facts come nearly in order, which makes this faster than sorting them. */
function insertInOrder(numbers: number[], first: number, id: number): void {
  let index = numbers.length;
  for (; index > first && itemAt(numbers, index - 1) > id; index--)
    numbers[index] = itemAt(numbers, index - 1);
  numbers[index] = id;
}
