import { widthOf, type Cell } from "./cells.js";

/** Chinese and Japanese may break between any two characters, but not around these. */
const NEVER_FIRST = /[、。，．・：；？！…ー」』）】》〉”’,.!?:;)\]]/;
const NEVER_LAST = /[「『（【《〈“‘([]/;

export interface RowEnd {
  /** Just past the row's last cell. */
  readonly end: number;
  /** Where the next row begins, past the spaces or the newline between them. */
  readonly next: number;
}

/** Finds the end of the row that begins at `start`. A row holds at least one cell, however wide. */
export function rowFrom(cells: readonly Cell[], start: number, width: number): RowEnd {
  let used = 0;
  let lastBreak: number | undefined;
  for (let index = start; ; index++) {
    const cell = cells[index];
    if (!cell) return { end: index, next: index };
    if (cell.text === "\n") return { end: index, next: index + 1 };
    const before = index > start ? cells[index - 1] : undefined;
    if (before && mayBreak(before, cell)) lastBreak = index;
    used += cell.width;
    if (before && used > width) return breakAt(cells, lastBreak ?? index);
  }
}

export function wrap(cells: readonly Cell[], width: number): Cell[][] {
  const rows: Cell[][] = [];
  let start = 0;
  do {
    const { end, next } = rowFrom(cells, start, width);
    rows.push(cells.slice(start, end));
    start = next;
  } while (start < cells.length);
  return rows;
}

/** One row, with an ellipsis in place of what does not fit. */
export function clip(cells: readonly Cell[], width: number): readonly Cell[] {
  if (widthOf(cells) <= width) return cells;
  let used = 0;
  const kept = cells.filter((cell) => (used += cell.width) < width);
  return [...kept, { text: "…", width: 1, look: kept.at(-1)?.look ?? {}, offset: -1 }];
}

function mayBreak(before: Cell, after: Cell): boolean {
  if (before.text === " " || after.text === " ") return before.text !== " " || after.text !== " ";
  if (NEVER_FIRST.test(after.text) || NEVER_LAST.test(before.text)) return false;
  return before.width > 1 || after.width > 1 || before.text === "—";
}

function breakAt(cells: readonly Cell[], end: number): RowEnd {
  let next = end;
  while (cells[next]?.text === " ") next++;
  return { end, next: cells[next]?.text === "\n" ? next + 1 : next };
}
