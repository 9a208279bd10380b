import type { Hint } from "./panels/panel.js";
import { cellsOf, widthOf, type Cell } from "./text/cells.js";
import { paint } from "./text/paint.js";
import { ACCENT } from "./text/palette.js";
import { clip } from "./text/wrap.js";

export interface Footer {
  /** Stands out before the keys: the "more" prompt, or a word on the last key. */
  readonly flag?: string;
  /** Dropped from the end until the row fits. */
  readonly hints: readonly Hint[];
  /** Dropped last. */
  readonly lastHints: readonly Hint[];
}

export function footerRow({ flag, hints, lastHints }: Footer, width: number): string {
  const start = flag === undefined ? [] : flagCells(flag);
  const all = [...hints, ...lastHints];
  let cells = [...start, ...hintCells(all)];
  while (all.length > 0 && widthOf(cells) > width) {
    const spare = all.length - lastHints.length;
    all.splice(spare > 1 ? spare - 1 : -1, 1);
    cells = [...start, ...hintCells(all)];
  }
  return paint(clip(cells, width));
}

function flagCells(flag: string): Cell[] {
  return [...cellsOf(flag, { bold: true, tint: ACCENT }), ...cellsOf("  ")];
}

function hintCells(hints: readonly Hint[]): Cell[] {
  return cellsOf(hints.map((hint) => hint.join(" ")).join(" · "), { faint: true });
}
