import type { Diagnostic, Severity } from "./diagnostic.js";
import { displayWidth } from "./display-width.js";
import { printable, printableLine } from "./printable.js";

/** How to colour each part of a diagnostic. */
export type Paint = Record<Severity | "place" | "faint", (text: string) => string>;

const unpainted = (text: string): string => text;
const NO_PAINT: Paint = {
  error: unpainted,
  warning: unpainted,
  place: unpainted,
  faint: unpainted,
};

/** Characters kept on each side of the caret, so that a very long line cannot flood the screen. */
const BEFORE_CARET = 60;
const AFTER_CARET = 60;
const LONGEST_MESSAGE = 600;

/** The place and the message, the source line with a caret, and the hint. Safe for a terminal. */
export function formatDiagnostic(diagnostic: Diagnostic, paint: Paint = NO_PAINT): string {
  const { file, line, column, severity, message, excerpt, hint } = diagnostic;
  const place = [printableLine(file), line, column].filter((part) => part !== undefined).join(":");
  const rows = [`${paint.place(`${place}:`)} ${paint[severity](`${severity}:`)} ${tidy(message)}`];
  if (line !== undefined && column !== undefined && excerpt !== undefined) {
    const { before, after } = around(excerpt, column - 1);
    const gutter = " ".repeat(String(line).length);
    rows.push(
      `${paint.faint(`  ${line} |`)} ${before}${after}`.trimEnd(),
      `${paint.faint(`  ${gutter} |`)} ${" ".repeat(displayWidth(before))}${paint[severity]("^")}`,
    );
  }
  if (hint !== undefined) rows.push(`  ${tidy(hint)}`);
  return rows.join("\n");
}

function tidy(sentence: string): string {
  const half = LONGEST_MESSAGE / 2;
  const isLong = sentence.length > LONGEST_MESSAGE;
  return printableLine(isLong ? `${sentence.slice(0, half)}…${sentence.slice(-half)}` : sentence);
}

function around(excerpt: string, caret: number): { before: string; after: string } {
  const start = Math.max(0, caret - BEFORE_CARET);
  const end = caret + AFTER_CARET;
  const shown = (text: string): string => printable(text).replaceAll("\t", "    ");
  return {
    before: (start > 0 ? "…" : "") + shown(excerpt.slice(start, caret)),
    after: shown(excerpt.slice(caret, end)) + (end < excerpt.length ? "…" : ""),
  };
}
