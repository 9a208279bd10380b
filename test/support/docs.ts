import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { ROOT } from "./command.js";

export const PAGES = [
  "README.md",
  ...readdirSync(path.join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** A page's fenced blocks. One that opens as in "yarn file=inn.yarn" has that `file`. */
export function blocksOf(page) {
  const text = readFileSync(path.join(ROOT, page), "utf8");
  return Array.from(
    text.matchAll(/^```(\w*)(?: file=(\S+))?\n([^]*?)^```$/gm),
    ([, language, file, body]) => ({
      language,
      file,
      body,
    }),
  );
}
