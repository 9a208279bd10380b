import type { Cell } from "./text/cells.js";

/** Characters a second, from slowest to fastest. 0 is instant. */
const SPEEDS = [10, 20, 35, 50, 80, 120, 200, 0];

export const DEFAULT_SPEED = 50;

/** Beats, counted in characters. */
const AFTER_CLAUSE = 4;
const AFTER_SENTENCE = 10;
const AFTER_LINE = 16;

export function faster(speed: number): number {
  return speed === 0 ? 0 : (SPEEDS.find((each) => each > speed) ?? 0);
}

export function slower(speed: number): number {
  return SPEEDS.findLast((each) => each > 0 && each < (speed || Infinity)) ?? speed;
}

/** How many characters' time passes before this cell appears, or after the last one. */
export function beatsBefore(cells: readonly Cell[], index: number): number {
  const cell = cells[index];
  if (!cell) return AFTER_LINE;
  if (cell.offset < 0) return 0;
  const before = cells[index - 1];
  // The point in "3.5" is no full stop, and a closing quote belongs to the sentence before it.
  const isBreak = /\s/.test(cell.text) || (before?.width === 2 && !/\p{P}/u.test(cell.text));
  if (!isBreak || !before || before.offset < 0) return cell.width;
  const mark = /["'”’)」』]/.test(before.text) ? (cells[index - 2]?.text ?? "") : before.text;
  if (/[.!?…。！？]/.test(mark)) return AFTER_SENTENCE;
  return /[,;:—、，；：]/.test(mark) ? AFTER_CLAUSE : cell.width;
}
