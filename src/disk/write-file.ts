import { mkdirSync } from "node:fs";
import path from "node:path";
import writeFileAtomic from "write-file-atomic";

/** Whoever reads the file, even after a crash, finds all of the old text or all of the new. */
export function writeWhole(file: string, text: string): void {
  writeFileAtomic.sync(file, text);
}

/** The same, for a file of teal's own, whose folder may not be there yet. */
export function writeOwn(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeWhole(file, text);
}
