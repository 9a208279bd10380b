import type { Link, Mark, Place } from "./story-map.js";

interface Look {
  readonly fill: string;
  readonly stroke: string;
  readonly isDashed?: boolean;
}

/** Of a diagram. Text is dark on a fill of its own, so it reads on a light page and on a dark one. */
export const INK = "#1f2933";
export const PLAIN: Look = { fill: "#f5f7fa", stroke: "#7b8794" };

/** A place with several marks takes the look that comes first here. */
export const LOOKS: readonly (Look & { readonly mark: Mark })[] = [
  { mark: "missing", fill: "#fde3e3", stroke: "#c62828", isDashed: true },
  { mark: "unreachable", fill: "#e4e7eb", stroke: "#7b8794", isDashed: true },
  { mark: "computed", fill: "#ede7f6", stroke: "#6a4fb3", isDashed: true },
  { mark: "start", fill: "#c9f2ec", stroke: "#0f766e" },
  { mark: "ending", fill: "#fdf0c4", stroke: "#b7791f" },
];

export function lookOf({ marks }: Place): (typeof LOOKS)[number] | undefined {
  return LOOKS.find(({ mark }) => marks.includes(mark));
}

/** Marks are also spelt out, so that nothing is told by colour alone. */
export function placeLabel({ name, marks }: Place): string[] {
  return marks.length > 0 ? [name, `(${marks.join(", ")})`] : [name];
}

export function linkLabel({ choice, condition, isCall }: Link): string[] {
  return [choice, condition && `[${condition}]`, isCall ? "(and back)" : ""].filter(Boolean);
}
