import type { Happening } from "../../play/happening.js";
import { publicEvent, publicLine } from "../../play/public-event.js";
import { printable, printableJson } from "../../story/printable.js";
import { printDiagnostics } from "../print-diagnostics.js";
import type { Voice } from "./voice.js";

/** Standard output holds the story's events, one JSON object a line, and nothing else. */
export class JsonVoice implements Voice {
  readonly prompt = "";

  show(happening: Happening): void {
    switch (happening.type) {
      case "line":
      case "options":
      case "command":
      case "wait":
      case "end":
        return print(publicEvent(happening));
      case "offered":
        return print(publicEvent({ ...happening, type: "options" }));
      case "interval":
        return print({ type: "end", node: happening.node });
      case "recap":
        return print({ ...publicLine(happening), recap: true });
      case "problem":
      case "error":
        return printDiagnostics([happening.diagnostic]);
      case "notice":
        return happening.isWarning ? this.tell(happening.text) : undefined;
      default:
        return;
    }
  }

  tell(text: string): void {
    process.stderr.write(`${printable(text)}\n`);
  }
}

function print(event: object): void {
  process.stdout.write(`${printableJson(event)}\n`);
}
