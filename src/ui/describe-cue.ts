import { joinWords } from "../story/command-words.js";
import type { PlacedCue } from "../story/text.js";

/** In the same form as a command's text. */
export function describeCue({ name, args }: PlacedCue): string {
  return joinWords([name, ...args]);
}
