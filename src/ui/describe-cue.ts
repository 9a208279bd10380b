import type { PlacedCue } from "../story/text.js";
import { valueAsText } from "../story/value.js";

export function describeCue({ name, args }: PlacedCue): string {
  return [name, ...args.map(valueAsText)].join(" ");
}
