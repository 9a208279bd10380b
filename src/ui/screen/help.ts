const KEYS = [
  ["1, 2, 3…", "choose; or ↑ ↓ (j, k) and Enter"],
  ["Space", "finish the typing, skip a pause, or go on"],
  ["Tab", "skip what you have read before"],
  ["+ -", "type faster or slower"],
  ["u", "undo the last choice"],
  ["s", "save"],
  ["l", "load"],
  ["r", "restart"],
  ["c", "hide or show the game's cues"],
  ["i", "inspect the node, variables and locked options"],
  ["q", "quit; your place is kept"],
] as const;

export const HELP = KEYS.map(([key, purpose]) => `  ${key.padEnd(10)}${purpose}`);
