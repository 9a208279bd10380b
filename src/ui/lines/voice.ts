import type { Happening } from "../../play/happening.js";

/** How a line-by-line front end words things. */
export interface Voice {
  show(happening: Happening): void;
  /** Words for the player that are no part of the story. */
  tell(text: string): void;
  /** What goes before the player's input. */
  readonly prompt: string;
}
