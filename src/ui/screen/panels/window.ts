import { cellsOf } from "../text/cells.js";
import { paint } from "../text/paint.js";
import { clip, wrap } from "../text/wrap.js";

/** The part of a long list of rows that is in view. */
export class Window {
  top = 0;
  size = Infinity;
  private total = 0;

  /** Where the rows do not all fit, one row is kept for saying so. */
  fit(total: number, height: number): void {
    this.total = total;
    this.size = total <= height ? total : Math.max(1, height - 1);
    this.scroll(0);
  }

  get bottom(): number {
    return this.top + this.size;
  }

  scroll(rows: number): void {
    this.top = Math.max(0, Math.min(this.top + rows, this.total - this.size));
  }

  /** Brings these rows into view, or as many of them as fit. */
  reveal(first: number, last: number): void {
    const isTall = last - first >= this.size;
    if (isTall && this.top >= first && this.bottom <= last + 1) return;
    if (last >= this.bottom) this.top = last - this.size + 1;
    if (first < this.top) this.top = first;
  }

  /** The row that says how much is out of view, if anything is. */
  overflow(above: number, below: number, width: number): string[] {
    if (this.size >= this.total) return [];
    const parts = [
      this.top > 0 ? `↑ ${above || "a little"} more` : "",
      this.bottom < this.total ? `↓ ${below || "a little"} more` : "",
    ];
    const text = `  ${parts.filter(Boolean).join("  ")}`;
    return [paint(clip(cellsOf(text, { faint: true }), width))];
  }
}

export function headingRows(heading: string | undefined, width: number, height: number): string[] {
  if (heading === undefined) return [];
  const rows = wrap(cellsOf(heading, { bold: true }), width);
  return rows.slice(0, Math.max(1, Math.floor(height / 2))).map((row) => paint(row));
}
