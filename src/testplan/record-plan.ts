import type { OptionsEvent, StoryEvent } from "../engine/event.js";
import { valueForVariable, variableNamed } from "../engine/host.js";
import { Machine, UNANSWERED } from "../engine/machine.js";
import type { Move, Route } from "../engine/route.js";
import { PLAY_SALIENCY } from "../engine/saliency.js";
import { labelOf } from "../story/describe.js";
import type { Question } from "../story/evaluate.js";
import { Fault } from "../story/fault.js";
import type { Story } from "../story/story.js";
import type { Value } from "../story/value.js";
import { visitSteps } from "../story/walk.js";
import { fitAnswer } from "./compare.js";
import { eventLines, nameText, questionLine, valueText } from "./plan-lines.js";
import type { PlanHeader } from "./plan.js";

const MISFIT =
  "# The story was changed during play, and the rest of the playthrough no longer fits.";

/** Replays the route, and writes down what happens as a plan that passes with no flags. */
export function recordPlan(story: Story, route: Route, header: PlanHeader = {}): string {
  const { story: paths = [], lang, dialect } = header;
  const opening = paths.map((path) => `story: ${nameText(path)}`);
  if (dialect !== undefined) opening.push(`dialect: ${nameText(dialect)}`);
  if (lang !== undefined) opening.push(`lang: ${nameText(lang)}`);
  if (hasPicks(story)) opening.push(`saliency: ${PLAY_SALIENCY}`);
  const parts = [opening.join("\n"), new Recorder(story, route).record().join("\n")];
  return `${parts.join("\n\n").trim()}\n`;
}

class Recorder {
  private readonly lines: string[] = [];
  private readonly machine: Machine;
  /** What is left of the route, with the next move last. */
  private readonly moves: Move[];
  /** The choice, question, ending or error that the story has run up to. */
  private waiting: StoryEvent | undefined;

  constructor(
    private readonly story: Story,
    route: Route,
  ) {
    this.moves = route.toReversed();
    const state = { stack: [], variables: new Map<string, Value>(), answers: [], random: [] };
    this.machine = new Machine(story, state, { answer: (question) => this.answer(question) });
  }

  record(): string[] {
    for (let move = this.moves.pop(); move; move = this.moves.pop()) {
      if (!this.make(move)) return [...this.lines, "", MISFIT];
    }
    return this.lines;
  }

  /** Tells whether the move still fits the story. */
  private make(move: Move): boolean {
    if ("begin" in move) return this.begin(move.begin);
    if ("set" in move) return this.set(move.set, move.to);
    // An answer that fits has been taken by the question that it is for.
    if (!("choose" in move) || this.waiting?.type !== "options") return false;
    return this.choose(move.choose, this.waiting);
  }

  private begin(node: string): boolean {
    if (!this.story.nodes.has(node)) return false;
    this.endRun();
    this.machine.begin(node);
    this.lines.push(`node: ${nameText(node)}`, "");
    this.runOn();
    return true;
  }

  private set(name: string, value: Value): boolean {
    try {
      this.machine.write(name, valueForVariable(name, value, this.story));
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
    const upcoming = this.moves.findLast((move) => !("set" in move));
    if (upcoming && "begin" in upcoming) this.endRun();
    const label = labelOf(name, this.story);
    const written = variableNamed(label, this.story) === name ? label : name;
    this.lines.push(`set: ${nameText(written)} = ${valueText(value)}`);
    // As in play, a waiting choice is worked out afresh.
    if (this.waiting && upcoming && upcoming === this.moves.at(-1)) this.runOn();
    return true;
  }

  private choose(index: number, { options }: OptionsEvent): boolean {
    const place = options.findIndex((option) => option.index === index);
    if (options[place]?.number === undefined) return false;
    this.machine.choose(index);
    this.lines.push(`select: ${place + 1}`, "");
    this.runOn();
    return true;
  }

  private answer(question: Question): Value | typeof UNANSWERED {
    const move = this.moves.at(-1);
    const fitted = move && "answer" in move ? fitAnswer(question, move.answer) : undefined;
    if (!fitted || "needs" in fitted) return UNANSWERED;
    this.moves.pop();
    this.lines.push(questionLine(question), `answer: ${valueText(fitted.value)}`);
    return fitted.value;
  }

  private endRun(): void {
    if (this.waiting) this.lines.push("", "---", "");
    this.waiting = undefined;
  }

  private runOn(): void {
    for (this.waiting = undefined; !this.waiting;) {
      const event = this.machine.advance();
      for (const line of eventLines(event)) this.lines.push(line);
      if (event.type === "options" && !event.hasAvailable) this.lines.push("select: 0", "");
      else if (!["line", "command", "wait"].includes(event.type)) this.waiting = event;
    }
  }
}

function hasPicks(story: Story): boolean {
  let found = false;
  for (const { body } of story.nodes.values()) {
    visitSteps(body, ({ kind }) => (found ||= kind === "pick"));
  }
  return found;
}
