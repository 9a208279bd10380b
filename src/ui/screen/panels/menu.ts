import type { Key } from "../keyboard.js";
import { cellsOf, type Cell } from "../text/cells.js";
import { paint } from "../text/paint.js";
import { ACCENT } from "../text/palette.js";
import { clip, wrap } from "../text/wrap.js";
import type { Hint, Panel } from "./panel.js";
import { headingRows, Window } from "./window.js";

export interface Item {
  readonly label: string | readonly Cell[];
  /** One faint row under the label. */
  readonly detail?: string;
  /** A letter that picks it too. */
  readonly key?: Key;
  /** An item without this is shown, but has no number. */
  readonly pick?: () => void;
}

interface Row {
  readonly item: Item;
  readonly cells: readonly Cell[];
  /** The item's number or a dash on its first row, and otherwise empty. */
  readonly mark: string;
}

/** Numbered items, picked by number or with the arrows. A long list scrolls in a window. */
export class Menu implements Panel {
  remark: string | undefined;
  private readonly choices: readonly Item[];
  private readonly window = new Window();
  private selected = 0;
  /** Digits that could still mean more than one item. */
  private digits = "";
  private laidOut: { width: number; rows: Row[] } | undefined;

  constructor(
    private readonly items: readonly Item[],
    private readonly heading?: string,
  ) {
    this.choices = items.filter((item) => item.pick);
  }

  get hints(): Hint[] {
    const { length } = this.choices;
    if (this.digits !== "") return [["enter", `choose ${this.digits}`]];
    return [[length > 1 ? `1-${length}` : "1", "choose"]];
  }

  height(width: number): number {
    return headingRows(this.heading, width, Infinity).length + this.layOut(width).length;
  }

  rows(width: number, height: number): string[] {
    const { window } = this;
    const heading = headingRows(this.heading, width, height);
    const all = this.layOut(width);
    window.fit(all.length, height - heading.length);
    window.reveal(...this.selectedRows());
    const marks = (from: number, to?: number): number =>
      all.slice(from, to).filter((row) => row.mark).length;
    return [
      ...heading,
      ...all.slice(window.top, window.bottom).map((row) => this.paintRow(row)),
      ...window.overflow(marks(0, window.top), marks(window.bottom), width),
    ];
  }

  press(key: Key): boolean {
    this.remark = undefined;
    if (/^\d$/.test(key)) return this.pressDigit(key);
    const hadDigits = this.digits !== "";
    this.digits = key === "backspace" ? this.digits.slice(0, -1) : "";
    if (this.digits !== "") this.selected = Number(this.digits) - 1;
    const item =
      key === "enter" ? this.choices[this.selected] : this.choices.find((each) => each.key === key);
    item?.pick?.();
    return item !== undefined || this.move(key) || (hadDigits && key === "escape");
  }

  private pressDigit(digit: string): true {
    const typed = this.digits + digit;
    const number = Number(typed);
    this.digits = "";
    if (number < 1 || number > this.choices.length) {
      this.remark = `There is no option ${typed}.`;
      return true;
    }
    this.selected = number - 1;
    if (number * 10 <= this.choices.length) this.digits = typed;
    else this.choices[this.selected]?.pick?.();
    return true;
  }

  private move(key: Key): boolean {
    const { window, selected } = this;
    const { length } = this.choices;
    const [first, last] = this.selectedRows();
    // Keys may come faster than frames, so the window cannot be left for `rows` to move.
    window.reveal(first, last);
    if (key === "down" || key === "j") {
      if (last >= window.bottom) window.scroll(1);
      else this.selected = (selected + 1) % length;
    } else if (key === "up" || key === "k") {
      if (first < window.top) window.scroll(-1);
      else this.selected = (selected + length - 1) % length;
    } else if (key === "pagedown" || key === "end") {
      this.selected = Math.min(length - 1, key === "end" ? length : selected + window.size);
    } else if (key === "pageup" || key === "home") {
      this.selected = Math.max(0, key === "home" ? 0 : selected - window.size);
    } else return false;
    return true;
  }

  /** With them go the unnumbered items that follow, or those at the top, which no key selects. */
  private selectedRows(): [first: number, last: number] {
    const rows = this.laidOut?.rows ?? [];
    const startOf = (index: number): number =>
      rows.findIndex(({ item }) => item === this.choices[index]);
    const next = startOf(this.selected + 1);
    return [this.selected === 0 ? 0 : startOf(this.selected), (next < 0 ? rows.length : next) - 1];
  }

  private get gutter(): number {
    return `› ${this.choices.length}. `.length;
  }

  private layOut(width: number): Row[] {
    if (this.laidOut?.width === width) return this.laidOut.rows;
    const room = width - this.gutter;
    let number = 0;
    const rows = this.items.flatMap((item): Row[] => {
      const { label, detail, pick } = item;
      const mark = pick ? `${++number}.` : "- ";
      const wrapped = wrap(typeof label === "string" ? cellsOf(label) : label, room);
      const under = detail === undefined ? [] : [clip(cellsOf(detail, { faint: true }), room)];
      return [...wrapped, ...under].map((cells, at) => ({ item, cells, mark: at ? "" : mark }));
    });
    this.laidOut = { width, rows };
    return rows;
  }

  private paintRow({ item, cells, mark }: Row): string {
    const isSelected = item === this.choices[this.selected];
    const pointer = isSelected && mark ? "›" : " ";
    const gutter = `${pointer}${mark.padStart(this.gutter - 2)} `;
    const look = item.pick ? { tint: ACCENT, bold: isSelected } : { faint: true };
    return paint(cellsOf(gutter, look)) + paint(cells, isSelected ? { bold: true } : undefined);
  }
}
