import type { Controls } from "./controls.js";
import { footerRow, type Footer } from "./footer.js";
import type { Page } from "./page.js";
import type { Hint, Panel } from "./panels/panel.js";
import { cueCells } from "./passages.js";
import { paint } from "./text/paint.js";
import { clip } from "./text/wrap.js";

/** What is drawn under the finished rows. All together, it is always shorter than the terminal. */
export interface LiveView {
  /** The row that is being typed, or a panel. */
  readonly body: readonly string[];
  readonly footer: readonly string[];
}

const COMMANDS: readonly Hint[] = [
  ["u", "undo"],
  ["s", "save"],
  ["l", "load"],
  ["r", "restart"],
];
const ALWAYS: readonly Hint[] = [
  ["?", "help"],
  ["q", "quit"],
];

export function liveView(controls: Controls, page: Page): LiveView {
  const { narrator, panel } = controls;
  const row = narrator.state === "typing" ? narrator.typewriter?.row : undefined;
  const typed = row === undefined ? [] : [...page.lead, row];
  const body = panel ? ["", ...panelRows(panel, controls, page)] : typed;
  const cues = panel ? "" : paint(clip(cueCells(narrator.cues.slice(-3)), page.measure));
  const indented = (text: string): string => (text === "" ? "" : page.margin + text);
  return {
    body: body.slice(-page.height).map(indented),
    footer: [cues, footerRow(footerOf(controls), page.fullWidth)].map(indented),
  };
}

/** A long prompt leaves unread text in view, and never takes much more than half of the screen. */
function panelRows(panel: Panel, { dialog }: Controls, page: Page): string[] {
  const most = page.height - 1;
  if (panel === dialog) return panel.rows(page.measure, most);
  const room = Math.max(page.room, Math.min(most, 5));
  const fits = panel.height(page.measure) <= room;
  return panel.rows(page.measure, fits ? room : Math.min(room, Math.max(6, (most * 2) / 3) | 0));
}

function footerOf({ narrator, panel, dialog, remark: flag }: Controls): Footer {
  if (dialog) return { flag, hints: dialog.hints, lastHints: [["esc", "back"]] };
  if (panel?.takesText) return { flag, hints: panel.hints, lastHints: [["ctrl-c", "quit"]] };
  if (panel) return { flag, hints: [...panel.hints, ...COMMANDS], lastHints: ALWAYS };
  const skip: Hint[] = narrator.isRereading ? [["tab", "skip"]] : [];
  if (narrator.state === "more") {
    return { flag: flag ?? "▼ more", hints: [["space", "go on"], ...skip], lastHints: ALWAYS };
  }
  return { flag, hints: [["space", "finish"], ...skip, ["+ -", "speed"]], lastHints: ALWAYS };
}
