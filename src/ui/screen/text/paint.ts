import { colors } from "../../colors.js";
import { background } from "./background.js";
import type { Cell, Look } from "./cells.js";
import { readableColor } from "./readable-color.js";

/** One row of cells, as the terminal takes it. `over` is added to the look of each. */
export function paint(cells: readonly Cell[], over?: Look): string {
  let painted = "";
  let run = "";
  for (const [index, { text, look }] of cells.entries()) {
    run += text;
    if (cells[index + 1]?.look === look) continue;
    painted += paintRun(run, { ...look, ...over });
    run = "";
  }
  return painted;
}

function paintRun(text: string, look: Look): string {
  if (colors.level === 0) return text;
  let brush = colors;
  const rgb = look.color === undefined ? undefined : readableColor(look.color, background());
  if (rgb) brush = brush.rgb(...rgb);
  else if (look.tint !== undefined) brush = brush.hex(look.tint);
  // A terminal has one switch for both, so a run is never bold and faint at once.
  if (look.faint) brush = brush.dim;
  else if (look.bold) brush = brush.bold;
  if (look.italic) brush = brush.italic;
  if (look.underline) brush = brush.underline;
  if (look.strikethrough) brush = brush.strikethrough;
  return brush(text);
}
