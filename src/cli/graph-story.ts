import { draw } from "../graph/draw.js";
import { LayoutError } from "../graph/svg.js";
import type { Subject } from "../graph/tree.js";
import { missingNodes } from "../story/links.js";
import { colors } from "../ui/colors.js";
import { printDiagnostics } from "../ui/print-diagnostics.js";
import { Failure, STORY_AT_FAULT } from "./failure.js";
import type { GraphArguments } from "./graph-command.js";
import { formatOfFile, writeGraph } from "./graph-file.js";
import { openStory } from "./open-story.js";

export async function graphStory(paths: string[], args: GraphArguments): Promise<number> {
  const { output, start, game: isGame } = args;
  const format = args.format ?? (output === undefined ? "tree" : formatOfFile(output));
  const { story, warnings, files } = await openStory(paths, args);
  printDiagnostics([...warnings, ...missingNodes(story, "warning")]);
  const screen = output === undefined ? { width: process.stdout.columns || undefined, paint } : {};
  const drawing = await draw(story, format, { start, isGame, ...screen }).catch(
    (error: unknown) => {
      if (!(error instanceof LayoutError)) throw error;
      throw new Failure(STORY_AT_FAULT, [{ ...error.diagnostic, file: paths.join(" ") }]);
    },
  );
  if (output === undefined) process.stdout.write(drawing);
  else writeGraph(output, drawing, files);
  return 0;
}

function paint(row: string, { marks, isRepeat }: Subject): string {
  if (isRepeat) return colors.dim(row);
  if (marks.includes("missing")) return colors.red(row);
  if (marks.includes("unreachable")) return colors.magenta(row);
  if (marks.includes("start")) return colors.bold(row);
  return marks.includes("ending") ? colors.green(row) : row;
}
