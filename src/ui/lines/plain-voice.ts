import { describeSummary } from "../../play/describe-slot.js";
import type { Happening, HappeningOf } from "../../play/happening.js";
import { answerType, describeAnswerType } from "../../play/typed-answer.js";
import { describeQuestion } from "../../story/evaluate.js";
import { printable, printableLine } from "../../story/printable.js";
import { shownText } from "../../story/text.js";
import { colors } from "../colors.js";
import { describeCue } from "../describe-cue.js";
import { printDiagnostics, printNews } from "../print-diagnostics.js";
import type { Voice } from "./voice.js";

/** Append-only text, for pipes and screen readers. */
export class PlainVoice implements Voice {
  readonly prompt: string;
  private isAfterGap = true;

  constructor(
    private readonly showLocked: boolean,
    isInteractive: boolean,
  ) {
    this.prompt = isInteractive ? "> " : "";
  }

  show(happening: Happening): void {
    switch (happening.type) {
      case "line":
        this.tell(shownText(happening.content));
        for (const cue of happening.content.cues ?? [])
          if (!cue.recolors) this.cue(describeCue(cue));
        return;
      case "recap":
        return this.tell(shownText(happening.content));
      case "options":
      case "offered":
        return this.list(this.optionRows(happening));
      case "conversations":
        return this.list(["Begin which conversation?", ...numbered(happening.nodes)]);
      case "offer": {
        const rows = [`Continue: ${describeSummary(happening.summary)}`, "Start afresh"];
        return this.list(["You have played this before.", ...numbered(rows)]);
      }
      case "chosen":
        this.tell(`> ${happening.text}`);
        return this.gap();
      case "command":
        return this.cue(happening.text);
      case "question": {
        const { question } = happening;
        const wanted = describeAnswerType(answerType(question));
        return this.tell(
          `The game is asked ${describeQuestion(question)}. Answer ${wanted}, after "always" to be asked no more.`,
        );
      }
      case "interval":
      case "end":
        this.gap();
        return this.tell("The End");
      case "notice":
        return happening.isWarning ? printNews([happening]) : this.tell(`(${happening.text})`);
      case "problem":
      case "error":
        return printDiagnostics([happening.diagnostic]);
      case "wait":
        return;
    }
  }

  tell(text: string): void {
    this.write(printable(text));
  }

  private optionRows({ options }: HappeningOf<"options" | "offered">): string[] {
    return options.flatMap(({ number, content }) => {
      const text = printable(shownText(content)).replaceAll("\n", "\n     ");
      if (number !== undefined) return `  ${number}. ${text}`;
      return this.showLocked ? colors.dim(`  -  ${text} (locked)`) : [];
    });
  }

  private list(rows: readonly string[]): void {
    if (rows.length === 0) return;
    this.gap();
    this.write(rows.join("\n"));
  }

  private cue(text: string): void {
    this.write(colors.dim(`[${printableLine(text)}]`));
  }

  private gap(): void {
    if (!this.isAfterGap) this.write("");
  }

  private write(text: string): void {
    process.stdout.write(`${text}\n`);
    this.isAfterGap = text === "";
  }
}

function numbered(rows: readonly string[]): string[] {
  return rows.map((row, index) => `  ${index + 1}. ${printableLine(row)}`);
}
