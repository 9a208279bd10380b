import { dialogueTree } from "./dialogue-tree/index.js";
import type { Format } from "./format.js";
import { mortar } from "./mortar/index.js";
import { talesmud } from "./talesmud/index.js";
import { teal } from "./teal/index.js";
import { yarn } from "./yarn/index.js";

/** A file goes to the first format that recognises it. */
export const FORMATS: readonly Format[] = [teal, mortar, dialogueTree, yarn, talesmud];

export const DIALECTS = FORMATS.flatMap((format) => format.dialects ?? []);

export const EXTENSIONS = [...new Set(FORMATS.flatMap((format) => format.extensions))];
