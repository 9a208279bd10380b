import { describeSummary } from "../../play/describe-slot.js";
import type { Happening } from "../../play/happening.js";
import type { Sitting } from "../../play/sitting.js";
import { answerType } from "../../play/typed-answer.js";
import { describeQuestion } from "../../story/evaluate.js";
import { describeValue } from "../../story/value.js";
import { Menu, type Item } from "./panels/menu.js";
import type { Panel } from "./panels/panel.js";
import { Question } from "./panels/question.js";
import { lockedCells } from "./passages.js";
import { spokenCells } from "./text/cells.js";

/** What a panel can do beyond the sitting. */
export interface Stage {
  readonly sitting: Sitting;
  readonly showLocked: boolean;
  /** Puts a panel in front of everything else, until it is put away. */
  open(dialog: Panel): void;
  /** Puts the panels away and goes on. To be called when something was done to the sitting. */
  resume(): void;
  quit(): void;
}

/** The panel at which this happening waits for the player, if it is one that waits. */
export function promptFor(happening: Happening, stage: Stage): Panel | undefined {
  const { sitting } = stage;
  switch (happening.type) {
    case "options": {
      if (!happening.hasAvailable) return undefined;
      const items = happening.options.flatMap(({ number, content }): Item[] => {
        if (number) return [item(stage, spokenCells(content), () => sitting.choose(number))];
        return stage.showLocked ? [{ label: lockedCells(content) }] : [];
      });
      return new Menu(items);
    }
    case "question": {
      const call = describeQuestion(happening.question);
      return new Question(call, answerType(happening.question), (value, isForGood) => {
        sitting.say(`${call} gives ${describeValue(value)}.`);
        sitting.answer(value, isForGood);
        stage.resume();
      });
    }
    case "offer": {
      const detail = describeSummary(happening.summary);
      const goOn = { ...item(stage, "Continue", () => sitting.settleOffer(true)), detail };
      const afresh = item(stage, "Start afresh", () => sitting.settleOffer(false));
      return new Menu([goOn, afresh], "You have played this before.");
    }
    case "conversations":
      return conversationMenu(happening.nodes, stage);
    case "end":
    case "error":
      return endingMenu(happening.type === "end" ? sitting.conversations() : [], stage);
    default:
      return undefined;
  }
}

export function item(stage: Stage, label: Item["label"], act: () => unknown): Item {
  const pick = (): void => {
    act();
    stage.resume();
  };
  return { label, pick };
}

function conversationMenu(nodes: readonly string[], stage: Stage): Menu {
  const items = nodes.map((node) => item(stage, node, () => begin(node, stage)));
  return new Menu(items, "Begin which conversation?");
}

function endingMenu(conversations: readonly string[], stage: Stage): Menu {
  const { sitting } = stage;
  const [only, second] = conversations;
  const items = [item(stage, "Play again", () => sitting.restart())];
  if (second !== undefined) {
    const pick = (): void => stage.open(conversationMenu(conversations, stage));
    items.unshift({ label: "Begin another conversation", pick });
  } else if (only !== undefined) {
    items.push(item(stage, "Begin again, with what has happened kept", () => begin(only, stage)));
  }
  if (sitting.playthrough.canUndo) {
    items.push(item(stage, "Undo the last choice", () => sitting.undo()));
  }
  return new Menu([...items, { label: "Quit", pick: () => stage.quit() }]);
}

function begin(node: string, { sitting }: Stage): void {
  sitting.say(`Beginning ${node}.`);
  sitting.begin(node);
}
