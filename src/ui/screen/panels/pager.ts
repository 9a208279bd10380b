import type { Key } from "../keyboard.js";
import { cellsOf, type Cell } from "../text/cells.js";
import { paint } from "../text/paint.js";
import { wrap } from "../text/wrap.js";
import type { Hint, Panel } from "./panel.js";
import { headingRows, Window } from "./window.js";

/** Text to read and put away. It scrolls if it must. */
export class Pager implements Panel {
  readonly hints: readonly Hint[] = [];
  private readonly window = new Window();

  constructor(
    private readonly heading: string,
    private readonly lines: readonly string[],
    private readonly close: () => void,
  ) {}

  height(width: number): number {
    return 1 + this.layOut(width).length;
  }

  rows(width: number, height: number): string[] {
    const { window } = this;
    const all = this.layOut(width);
    window.fit(all.length, height - 1);
    return [
      ...headingRows(this.heading, width, 1),
      ...all.slice(window.top, window.bottom).map((row) => paint(row)),
      ...window.overflow(window.top, all.length - window.bottom, width),
    ];
  }

  press(key: Key): boolean {
    const { window } = this;
    const top = window.top;
    if (key === "down" || key === "j") window.scroll(1);
    else if (key === "up" || key === "k") window.scroll(-1);
    else if (key === "pagedown" || key === " ") window.scroll(window.size);
    else if (key === "pageup") window.scroll(-window.size);
    else this.close();
    if (key === " " && window.top === top) this.close();
    return true;
  }

  /** A wrapped row hangs under the text after its line's last wide gap, as in a table. */
  private layOut(width: number): Cell[][] {
    return this.lines.flatMap((line) => {
      const lead = /^(.* {2})?/.exec(line.slice(0, width >> 1))?.[0] ?? "";
      const rows = wrap(cellsOf(line.slice(lead.length)), width - lead.length);
      return rows.map((row, at) => [...cellsOf(at ? " ".repeat(lead.length) : lead), ...row]);
    });
  }
}
