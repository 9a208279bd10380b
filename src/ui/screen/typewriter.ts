import type { PlacedCue } from "../../story/text.js";
import { beatsBefore } from "./pace.js";
import type { Page } from "./page.js";
import type { Passage } from "./passages.js";
import { paint } from "./text/paint.js";
import { rowFrom, type RowEnd } from "./text/wrap.js";

/**
 * Types one passage onto the page. Each row's end is settled before its first character appears,
 * so no word ever jumps to the next row.
 */
export class Typewriter {
  /** Those whose character has appeared. */
  readonly cuesFired: PlacedCue[] = [];
  private shown = 0;
  private rowStart = 0;
  /** Seconds that have passed and are not yet spent. */
  private credit = 0;
  /** Seconds to hold still before the cell of that index, or at the end. */
  private readonly pauses = new Map<number, number>();

  constructor(
    readonly passage: Passage,
    private readonly page: Page,
    private readonly fire: (cue: PlacedCue) => void,
  ) {
    const { cells, line, clings, wait } = passage;
    if (cells.length > 0 && !clings) page.gap();
    if (wait) this.pauses.set(cells.length, wait);
    let index = 0;
    for (const { offset, seconds } of line?.content.pauses ?? []) {
      while ((cells[index]?.offset ?? Infinity) < offset) index++;
      this.pauses.set(index, (this.pauses.get(index) ?? 0) + seconds);
    }
  }

  /** Goes on for this long, which may be `Infinity`. At `full`, the page has no room for a row. */
  type(seconds: number, speed: number): "typing" | "full" | "done" {
    const { cells } = this.passage;
    this.credit += seconds;
    while (this.rowStart < cells.length) {
      if (this.shown === this.rowStart && !this.page.hasRoomFor(1)) {
        this.credit = 0;
        return "full";
      }
      const { end, next } = this.rowEnd();
      for (; this.shown < next; this.shown++) {
        if (!this.spendOnNext(speed)) return "typing";
        this.fireUpTo(cells[this.shown]?.offset ?? Infinity);
      }
      this.page.add(this.rowUpTo(end));
      this.rowStart = next;
    }
    this.fireUpTo(Infinity);
    return this.spendOnNext(speed) ? "done" : "typing";
  }

  /** Ends the story's pause that is holding things up, if one is. */
  skipPause(): boolean {
    this.credit = 0;
    return this.pauses.delete(this.shown);
  }

  /** As much of the unfinished row as has been typed, if there is such a row. */
  get row(): string | undefined {
    if (this.rowStart >= this.passage.cells.length) return undefined;
    return this.rowUpTo(Math.min(this.shown, this.rowEnd().end));
  }

  private get indent(): number {
    return this.rowStart === 0 ? 0 : (this.passage.indent ?? 0);
  }

  private rowEnd(): RowEnd {
    const width = this.passage.isWide ? this.page.fullWidth : this.page.measure;
    return rowFrom(this.passage.cells, this.rowStart, width - this.indent);
  }

  private rowUpTo(end: number): string {
    const row = paint(this.passage.cells.slice(this.rowStart, end));
    return row.trim() === "" ? "" : " ".repeat(this.indent) + row;
  }

  private spendOnNext(speed: number): boolean {
    const { cells, line } = this.passage;
    if (line && speed === 0) return true;
    const typing = line ? beatsBefore(cells, this.shown) / speed : 0;
    const cost = typing + (this.pauses.get(this.shown) ?? 0);
    if (cost > this.credit) return false;
    this.credit -= cost;
    return true;
  }

  private fireUpTo(offset: number): void {
    const cues = this.passage.line?.content.cues ?? [];
    for (;;) {
      const cue = cues[this.cuesFired.length];
      if (!cue || cue.offset > offset) return;
      this.cuesFired.push(cue);
      this.fire(cue);
    }
  }
}
