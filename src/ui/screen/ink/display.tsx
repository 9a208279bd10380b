import { Writable } from "node:stream";
import { render, type Instance } from "ink";
import type { LiveView } from "../live-view.js";
import { Screen } from "./screen.js";

const NOTHING: LiveView = { body: [], footer: [] };
const CSI = "\u001b[";

/**
 * Draws with Ink, and stands between it and the terminal for three reasons. Each frame goes out in
 * one write, so nothing flickers. Ink never learns the terminal's height, so it never wipes the
 * scrollback. And the cursor rests at the top of the live rows, where it stays however a resize
 * reflows them, so they can always be erased exactly.
 */
export class Display {
  private readonly ink: Instance;
  private transcript: (readonly string[])[] = [];
  private live = NOTHING;
  private unsent = "";
  /** How far above Ink's idea of it the cursor is. */
  private raised = 0;

  constructor() {
    const write = (chunk: string, _: unknown, done: () => void): void => {
      // A host module's `console.log` comes through here too, between frames.
      if (this.unsent === "") queueMicrotask(() => this.send());
      this.unsent += chunk;
      done();
    };
    const terminal = { isTTY: true, columns: 1, rows: Infinity };
    const stream = Object.assign(new Writable({ write, decodeStrings: false }), terminal);
    this.ink = render(null, {
      stdout: stream as NodeJS.WriteStream,
      stderr: stream as NodeJS.WriteStream,
      maxFps: 0,
      isScreenReaderEnabled: false,
    });
  }

  draw(finished: readonly string[], live: LiveView): void {
    const rowsOf = ({ body, footer }: LiveView): string => [...body, ...footer].join("\n");
    if (finished.length === 0 && rowsOf(live) === rowsOf(this.live)) return;
    if (finished.length > 0) this.transcript = [...this.transcript, finished];
    this.live = live;
    this.ink.rerender(<Screen transcript={this.transcript} {...live} />);
    this.send();
  }

  /** Takes the live rows away, whatever has become of them. */
  erase(): void {
    // From the very corner, some terminals would copy the screen into the scrollback.
    process.stdout.write(`\r ${CSI}J\r${"\n".repeat(this.raised)}${up(this.raised)}`);
    this.draw([], NOTHING);
  }

  showCursor(isShown: boolean): void {
    process.stdout.write(`${CSI}?25${isShown ? "h" : "l"}`);
  }

  close(finished: readonly string[]): void {
    this.draw(finished, NOTHING);
    this.ink.unmount();
    this.send();
  }

  private send(): void {
    if (this.unsent === "") return;
    // With nothing live, Ink still writes one empty row.
    const height = Math.max(1, this.live.body.length + this.live.footer.length);
    const down = this.raised > 0 ? `${CSI}${this.raised}B` : "";
    process.stdout.write(down + this.unsent + up(height));
    this.unsent = "";
    this.raised = height;
  }
}

function up(rows: number): string {
  return rows > 0 ? `${CSI}${rows}A` : "";
}
