import {
  Chalk,
  supportsColor,
  supportsColorStderr,
  type ChalkInstance,
  type ColorInfo,
} from "chalk";

/** chalk knows `FORCE_COLOR` but not `NO_COLOR`, and takes `CI` to mean no colour even on a terminal. */
function colorsFor(stream: NodeJS.WriteStream, detected: ColorInfo): ChalkInstance {
  const { NO_COLOR, FORCE_COLOR, TERM, COLORTERM, TERM_PROGRAM } = process.env;
  const level = detected ? detected.level : 0;
  if (FORCE_COLOR !== undefined) return new Chalk({ level });
  if (NO_COLOR || !stream.isTTY || TERM === "dumb") return new Chalk({ level: 0 });
  const depth = stream.getColorDepth({ TERM, COLORTERM, TERM_PROGRAM });
  return new Chalk({ level: depth >= 24 || level === 3 ? 3 : depth >= 8 ? 2 : level || 1 });
}

/** For standard output. */
export const colors = colorsFor(process.stdout, supportsColor);

export const errorColors = colorsFor(process.stderr, supportsColorStderr);
