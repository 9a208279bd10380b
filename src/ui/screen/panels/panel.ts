import type { Key } from "../keyboard.js";

/** A key, and what it does. */
export type Hint = readonly [key: string, purpose: string];

/** Something under the transcript that waits for the player. */
export interface Panel {
  /** The most useful come first, since a narrow footer drops the last. */
  readonly hints: readonly Hint[];
  /** A word on the last key, for the footer. */
  readonly remark?: string;
  /** Whether letters are text here, and not commands. */
  readonly takesText?: boolean;
  /** How many rows it would take to show all of it. */
  height(width: number): number;
  rows(width: number, height: number): string[];
  /** Whether the key meant anything here. */
  press(key: Key): boolean;
}
