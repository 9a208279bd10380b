import type { Story } from "../../story/story.js";
import { writtenText } from "../../story/text.js";
import { visitSteps } from "../../story/walk.js";
import { textsOf } from "../model/decisive.js";
import type { Goal, Goals } from "../model/goals.js";
import type { CheckReport, Coverage } from "../report.js";

/** Chinese and Japanese put no spaces between words, and are counted by the character. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|[\p{L}\p{N}][^\s${UNSPACED}]*`, "gu");

export function coverageOf(goals: Goals): CheckReport["coverage"] {
  const tally = (kind: Goal["kind"]): Coverage => {
    const counts = { total: 0, reached: 0, unreachable: 0, unknown: 0 };
    for (const goal of goals.content.values()) {
      if (goal.kind !== kind) continue;
      counts.total++;
      counts[goal.verdict]++;
    }
    return counts;
  };
  return { nodes: tally("node"), options: tally("option"), lines: tally("line") };
}

export function wordsIn(story: Story): number {
  let words = 0;
  for (const { body } of story.nodes.values()) {
    visitSteps(body, (step) => {
      for (const text of step.kind === "command" ? [] : textsOf(step))
        words += writtenText(text).match(WORD)?.length ?? 0;
    });
  }
  return words;
}
