import { once } from "node:events";
import type { Happening } from "../../play/happening.js";
import type { Sitting } from "../../play/sitting.js";
import { answerType, typedAnswer } from "../../play/typed-answer.js";
import type { Type } from "../../story/value.js";
import { INTERRUPTED, LineInput } from "./line-input.js";
import type { Voice } from "./voice.js";
import { parseWord, QUIT } from "./words.js";

/** Plays with one line of input for each choice, until the story, the input or the player ends it. */
export async function playByLines(
  sitting: Sitting,
  voice: Voice,
  isWatching: boolean,
): Promise<void> {
  await new LinePlayer(sitting, voice, isWatching).play();
}

class LinePlayer {
  private readonly input = new LineInput();

  constructor(
    private readonly sitting: Sitting,
    private readonly voice: Voice,
    private readonly isWatching: boolean,
  ) {
    sitting.onInterruption = () => this.input.interrupt();
  }

  async play(): Promise<void> {
    const { sitting, voice } = this;
    if (sitting.options.isInteractive) voice.tell(`${sitting.story.title}\n`);
    for (;;) {
      const happening = sitting.next();
      voice.show(happening);
      if (happening.type === "line") {
        sitting.options.recollection.read(happening);
        for (const cue of happening.content.cues ?? []) sitting.playthrough.fire(cue, happening);
      }
      if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
      if (waitsForPlayer(happening) && !(await this.respond(happening))) return;
    }
  }

  /** Whether play goes on. */
  private async respond(happening: Happening): Promise<boolean> {
    const { sitting, voice } = this;
    const isOver = happening.type === "end" || happening.type === "error";
    const isAttended = this.isWatching || sitting.options.isInteractive;
    if (happening.type === "error" && !this.isWatching) return false;
    if (happening.type === "end" && sitting.options.isInteractive) this.describeEnding();
    // A program that drives teal waits for it to exit at the end, so only what it has sent counts.
    const line = await (isOver && !isAttended
      ? this.input.readIfSent()
      : this.input.read(voice.prompt));
    if (line === undefined) return false;
    if (line === INTERRUPTED || this.take(line, happening)) return true;

    const { word, argument } = parseWord(line) ?? {};
    if (word === QUIT || (!word && isOver && (!isAttended || line.trim() === ""))) return false;
    const tell = (text: string): void => voice.tell(text);
    if (word) await word.run?.({ sitting, argument, tell, confirm: (text) => this.confirm(text) });
    else tell(`"${line.trim().slice(0, 40)}" is not on offer. Type "help" for what is.`);
    return true;
  }

  /** Whether the line was an answer to what is waiting. */
  private take(line: string, happening: Happening): boolean {
    const { sitting } = this;
    const number = /^\s*\d+\s*$/.test(line) ? Number(line) : NaN;
    switch (happening.type) {
      case "options":
        return sitting.choose(number);
      case "offer":
        if (number === 1 || number === 2) sitting.settleOffer(number === 1);
        return number === 1 || number === 2;
      case "conversations":
      case "end": {
        if (!sitting.options.isInteractive) return false;
        const node = (happening.type === "end" ? sitting.conversations() : happening.nodes)[
          number - 1
        ];
        if (node !== undefined) sitting.begin(node);
        return node !== undefined;
      }
      case "question":
        return this.answer(line, answerType(happening.question));
      default:
        return false;
    }
  }

  private answer(line: string, type: Type): boolean {
    const [, always, typed = ""] = /^(always\s+)?(.*)$/is.exec(line) ?? [];
    const isWord = line.trim().length > 1 && parseWord(line) !== undefined;
    const value = isWord ? undefined : typedAnswer(typed, type);
    if (value !== undefined) this.sitting.answer(value, always !== undefined);
    return value !== undefined;
  }

  private describeEnding(): void {
    const { sitting, voice } = this;
    const found = sitting.options.recollection.describeEndings(sitting.story);
    if (found) voice.tell(found);
    const nodes = sitting.conversations();
    if (nodes.length > 0) voice.show({ type: "conversations", nodes });
    voice.tell('Type "restart" to play again, "undo" to go back, or nothing to leave.');
  }

  private async confirm(question: string): Promise<boolean> {
    this.voice.tell(`${question} Answer yes or no.`);
    const line = await this.input.read(this.voice.prompt);
    return typeof line === "string" && typedAnswer(line, "boolean") === true;
  }
}

function waitsForPlayer(happening: Happening): boolean {
  if (happening.type === "options") return happening.hasAvailable;
  return ["question", "offer", "conversations", "end", "error"].includes(happening.type);
}
