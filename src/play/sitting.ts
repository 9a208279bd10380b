import type { OptionsEvent, QuestionEvent, StoryEvent } from "../engine/event.js";
import { startingVariables } from "../engine/host.js";
import { createSave } from "../saves/create-save.js";
import { resume } from "../saves/resume.js";
import { SaveError } from "../saves/save-error.js";
import type { Save } from "../saves/schema.js";
import { AUTOSAVE, hasChoices, summarise } from "../saves/shelf.js";
import { diagnose, type Diagnostic } from "../story/diagnostic.js";
import { defaultStart, entryNodes } from "../story/links.js";
import type { Location } from "../story/source.js";
import type { Story } from "../story/story.js";
import { shownText } from "../story/text.js";
import { sameValue, type Value } from "../story/value.js";
import type { GameSide } from "./game-side.js";
import type { Happening } from "./happening.js";
import { inspect } from "./inspect.js";
import { failureOf, Keeper, type Keeping } from "./keeper.js";
import { Playthrough } from "./playthrough.js";
import type { Recollection } from "./recollection.js";
import type { Script } from "./script.js";

export interface SittingOptions extends Keeping {
  readonly game: GameSide;
  readonly script: Script;
  readonly recollection: Recollection;
  readonly start?: string;
  /** Gives each fresh playthrough its seed. */
  readonly seed: () => number;
}

/** One player's time with one story. Every front end drives this, so they all behave alike. */
export class Sitting {
  playthrough: Playthrough;
  readonly keeper: Keeper;
  /** Called when there is news that the front end did not ask for. */
  onInterruption: () => void = () => undefined;
  /** The file or slot that was last saved to or loaded. */
  lastSaveName: string | undefined;
  /** Counts undos, loads, restarts and reloads. After one, a half-told line is out of date. */
  leaps = 0;
  private news: Happening[] = [];
  private offered: { name: string; happening: Happening } | undefined;
  private here: { node: string; at: Location } | undefined;

  constructor(
    story: Story,
    readonly options: SittingOptions,
  ) {
    const { game, seed, saveTo } = options;
    this.playthrough = new Playthrough(story, game, seed());
    this.keeper = new Keeper(options, (happening) => this.news.push(happening));
    this.lastSaveName = saveTo;
  }

  get story(): Story {
    return this.playthrough.story;
  }

  /**
   * What to show next. A choice, a question, an offer, a menu of conversations, an ending and an
   * error all wait: they come again until something is done about them.
   */
  next(): Happening {
    for (;;) {
      const told = this.news.shift() ?? this.offered?.happening;
      if (told) return told;
      if (!this.playthrough.hasBegun) {
        const nodes = this.openings();
        if (nodes.length > 1) return { type: "conversations", nodes };
        this.begin(nodes[0] ?? defaultStart(this.story));
      }
      if (this.playthrough.waiting) return this.playthrough.waiting;
      this.receive(this.playthrough.next());
    }
  }

  /** Takes what has yet to be told, without going on with the story. */
  takeNews(): Happening[] {
    return this.news.splice(0);
  }

  choose(number: number): boolean {
    const chosen = this.playthrough.choose(number);
    if (!chosen) return false;
    this.news.push({ type: "chosen", number, text: shownText(chosen.content) });
    if (!this.options.script.isRunning) this.keeper.keep(this.playthrough);
    return true;
  }

  answer(value: Value, isForGood: boolean): void {
    const { waiting } = this.playthrough;
    if (isForGood && waiting?.type === "question")
      this.options.game.remember(waiting.question, value);
    this.playthrough.answer(value);
  }

  /** What can be begun after an ending, with the state kept. */
  conversations(): string[] {
    const { story } = this;
    if (!story.isDialogue) return [];
    const first = this.options.start ?? story.start;
    const nodes = [...new Set([...(first === undefined ? [] : [first]), ...entryNodes(story)])];
    return nodes.length > 0 ? nodes : [defaultStart(story)];
  }

  begin(node: string): void {
    this.playthrough.begin(node);
  }

  undo(): void {
    if (this.playthrough.undo()) this.arrive("Back to your last choice.");
    else this.say("There is no choice to undo.", true);
  }

  restart(): void {
    this.keeper.keep(this.playthrough);
    this.startAfresh(this.story);
    this.say("Starting again.");
  }

  /** The last thing to do, however play ends. */
  leave(): void {
    const { keeper, playthrough } = this;
    keeper.keep(playthrough);
    const isUnderWay = playthrough.canUndo && playthrough.waiting?.type !== "end";
    if (isUnderWay && keeper.hasAutosave) this.say("Your place is kept for next time.");
  }

  /** Whether to ask before saving under this name. */
  wouldReplace(name: string): boolean {
    const { shelf, isInteractive, saveTo } = this.options;
    return isInteractive && name !== saveTo && shelf.has(name);
  }

  save(name: string): void {
    if (!this.playthrough.hasBegun) return this.say("There is nothing to save yet.", true);
    if (!this.keeper.write(name, this.playthrough)) return;
    this.lastSaveName = name;
    this.say(`Saved as "${name}".`);
  }

  /** Throws a `SaveError`, and then nothing has changed. */
  open(name: string): void {
    const { save, file, warnings } = this.options.shelf.read(name);
    this.resumeIn(this.story, save, file, `Loaded "${name}".`);
    this.report(warnings);
    if (name !== AUTOSAVE) this.lastSaveName ??= name;
    // A value given anew is the game's word. One that this playthrough began with has had its say.
    const { route } = this.playthrough.progress;
    for (const [variable, value] of startingVariables(this.options.game.host, this.story)) {
      const given = route.findLast((move) => "set" in move && move.set === variable);
      const isNew = !given || !("to" in given) || !sameValue(given.to, value);
      if (isNew) this.playthrough.write(variable, value);
    }
  }

  /** Like `open`, but a failure is only reported. */
  load(name: string): void {
    this.reportingFailure(() => this.open(name));
  }

  /** Makes the first happening an offer to go on from this save, if there is anything to go on from. */
  offer(name: string): void {
    if (!this.options.shelf.has(name)) return;
    this.reportingFailure(() => {
      const { save } = this.options.shelf.read(name);
      const summary = summarise(save);
      const isWorthIt = summary.hasEnded ? this.conversations().length > 1 : true;
      const hasMoved = hasChoices(save) || save.now !== undefined;
      if (isWorthIt && hasMoved) this.offered = { name, happening: { type: "offer", summary } };
    });
  }

  settleOffer(isAccepted: boolean): void {
    const name = this.offered?.name;
    this.offered = undefined;
    if (isAccepted && name !== undefined) this.load(name);
  }

  /** Goes on from the same place in the edited story. Without one, the old story keeps running. */
  reload(story: Story | undefined, diagnostics: readonly Diagnostic[]): void {
    if (!story) {
      this.say("The edit has errors, so the story is running as it was.", true);
    } else if (!this.playthrough.hasBegun) {
      this.playthrough = new Playthrough(story, this.options.game, this.options.seed());
    } else {
      const save = createSave(this.playthrough.progress, this.story);
      try {
        this.resumeIn(story, save, story.title, "Reloaded.");
      } catch (error) {
        if (!(error instanceof SaveError)) throw error;
        this.startAfresh(story);
        this.say("Reloaded. None of your choices is still there, so it starts again.", true);
      }
    }
    this.report(diagnostics);
    this.onInterruption();
  }

  inspect(): string[] {
    return this.here ? inspect(this.playthrough, this.here) : ["The story has not begun."];
  }

  say(text: string, isWarning = false): void {
    this.news.push({ type: "notice", text, isWarning });
  }

  private report(diagnostics: readonly Diagnostic[]): void {
    const problems = diagnostics.map((diagnostic): Happening => ({ type: "problem", diagnostic }));
    this.news = [...problems, ...this.news];
  }

  private openings(): string[] {
    const { start, isInteractive, script } = this.options;
    if (start !== undefined && this.story.nodes.has(start)) return [start];
    const mayPick = isInteractive && !script.isRunning && this.story.start === undefined;
    return mayPick ? entryNodes(this.story) : [];
  }

  /** Decides what the front end sees of a new event. One that waits is given by `next` itself. */
  private receive(event: StoryEvent): void {
    const { script, recollection } = this.options;
    this.here = event;
    if (!this.playthrough.waiting) this.news.push(event);
    else if (event.type === "question") this.consider(event);
    else if (event.type === "options" && script.isRunning) this.followScript(event);
    else if (event.type !== "end" || !this.followSequel(event)) this.keeper.keep(this.playthrough);
    if (event.type === "end") recollection.findEnding(event.node);
  }

  private consider(event: QuestionEvent): void {
    const { isInteractive, script, game } = this.options;
    if (isInteractive && !script.isRunning) return;
    const { value, warning } = game.fallBack(event);
    this.playthrough.answer(value);
    const hint = "Give it with --set NAME=VALUE, or with --host.";
    if (warning) this.news.push({ type: "problem", diagnostic: { ...warning, hint } });
  }

  private followScript(event: OptionsEvent): void {
    const number = this.options.script.nextChoice();
    if (number === undefined) return;
    this.news.push({ ...event, type: "offered" });
    if (this.choose(number)) return;
    const most = event.options.filter((option) => option.number).length;
    const offer = most === 1 ? "only 1 is" : `only 1 to ${most} are`;
    const message = `--choose asks for option ${number}, but ${offer} on offer here.`;
    const diagnostic = diagnose("error", "choice", event.at, message);
    this.playthrough.waiting = { type: "error", node: event.node, at: event.at, diagnostic };
  }

  private followSequel(end: StoryEvent & { type: "end" }): boolean {
    const { script } = this.options;
    for (let sequel = script.nextSequel(); sequel; sequel = script.nextSequel()) {
      if ("set" in sequel) {
        this.playthrough.write(sequel.set, sequel.to);
      } else {
        this.news.push({ type: "interval", node: end.node });
        this.begin(sequel.begin);
        return true;
      }
    }
    const unused = script.abandon();
    if (unused.length > 0) this.say(`The story ended with --choose ${unused.join()} unused.`, true);
    return false;
  }

  private resumeIn(story: Story, save: Save, file: string, announcement: string): void {
    const { progress, notices } = resume(save, story, file);
    this.playthrough = new Playthrough(story, this.options.game, 0);
    this.playthrough.restore(progress);
    this.offered = undefined;
    this.arrive(announcement, notices);
  }

  private startAfresh(story: Story): void {
    this.playthrough = new Playthrough(story, this.options.game, this.options.seed());
    this.offered = this.here = undefined;
    this.leaps++;
  }

  /** Shows the player where they are, after a move that was not the story's own. */
  private arrive(announcement: string, warnings: readonly string[] = []): void {
    this.news = this.news.filter(({ type }) => type === "notice" || type === "problem");
    this.leaps++;
    this.say(announcement);
    for (const warning of warnings) this.say(warning, true);
    for (const { node, content } of this.playthrough.recent) {
      this.news.push({ type: "recap", node, content });
    }
    this.here = this.playthrough.waiting ?? this.here;
  }

  private reportingFailure(work: () => void): void {
    const failure = failureOf(work);
    if (failure) this.news.push(failure);
  }
}
