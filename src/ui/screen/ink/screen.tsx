import { Box, Static, Transform } from "ink";
import { memo, type ReactNode } from "react";
import type { LiveView } from "../live-view.js";

interface ScreenProps extends LiveView {
  /** Batches of finished rows. Each is written once, and stays in the terminal's own scrollback. */
  readonly transcript: (readonly string[])[];
}

export function Screen({ transcript, body, footer }: ScreenProps): ReactNode {
  return (
    <Box flexDirection="column">
      <Transcript transcript={transcript} />
      <Rows rows={body} />
      <Rows rows={footer} />
    </Box>
  );
}

const Transcript = memo(function Transcript({ transcript }: Pick<ScreenProps, "transcript">) {
  return <Static items={transcript}>{(rows, index) => <Rows key={index} rows={rows} />}</Static>;
});

/**
 * Rows that are wrapped and painted already. Ink lays out blank ones and is handed the real ones
 * last, because it keeps every text that it measures for ever, and a typewriter makes no two alike.
 */
function Rows({ rows }: { readonly rows: readonly string[] }): ReactNode {
  if (rows.length === 0) return null;
  const blanks = rows.map(() => " ").join("\n");
  return <Transform transform={(_, index) => rows[index] ?? ""}>{blanks}</Transform>;
}
