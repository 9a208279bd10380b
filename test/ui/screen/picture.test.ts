import path from "node:path";
import { expect, test } from "vitest";
import { folder, ROOT } from "../../support/command.js";
import { inTerminal } from "../../support/terminal.js";

const [COLUMNS, ROWS] = [78, 17];
const [CELL_WIDTH, CELL_HEIGHT, PADDING] = [9, 20, 14];

function runsOf(cells) {
  const runs = [];
  for (const [column, { text, look }] of cells.entries()) {
    if (runs.at(-1)?.look === look) runs.at(-1).text += text;
    else runs.push({ column, text, look });
  }
  return runs.map((run) => ({ ...run, text: run.text.trimEnd() })).filter(({ text }) => text);
}

function svgOf(rows) {
  const [width, height] = [
    COLUMNS * CELL_WIDTH + 2 * PADDING,
    rows.length * CELL_HEIGHT + 2 * PADDING,
  ];
  const texts = rows.flatMap((cells, row) =>
    runsOf(cells).map(({ column, text, look }) => {
      const place = `x="${PADDING + column * CELL_WIDTH}" y="${PADDING + 15 + row * CELL_HEIGHT}"`;
      const fill = /#\w+/.exec(look)?.[0] ?? (look.includes("dim") ? "#8b949e" : "#e6edf3");
      const weight = look.includes("bold") ? ' font-weight="bold"' : "";
      const content = text
        .replaceAll("&", "&amp;")
        .replaceAll("<", "&lt;")
        .replaceAll(" ", "\u00a0");
      return `<text ${place} textLength="${text.length * CELL_WIDTH}" fill="${fill}"${weight}>${content}</text>`;
    }),
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="15">`,
    `<rect width="${width}" height="${height}" rx="8" fill="#0d1117"/>`,
    ...texts,
    "</svg>\n",
  ].join("\n");
}

test("the README's picture is what the terminal shows", async () => {
  const args = [path.join(ROOT, "adventures/forest.json"), "--speed", "0", "--choose", "1,1,4,1"];
  const game = inTerminal(args, { cwd: folder(), columns: COLUMNS, rows: ROWS + 2 });
  await game.sees("1-5 choose");
  await expect(svgOf(game.cells().slice(1, -1))).toMatchFileSnapshot(
    path.join(ROOT, "docs/screen.svg"),
  );
});
