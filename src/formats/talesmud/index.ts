import type { Format } from "../format.js";
import { shapeOfFile } from "./shape.js";

export const talesmud: Format = {
  name: "TalesMUD dialog trees",
  extensions: [".json", ".yaml", ".yml"],
  recognises: (source) => shapeOfFile(source) !== undefined,
  isCompanion: (source) => ["npc", "quest"].includes(shapeOfFile(source) ?? ""),
  load: async (sources, context) => (await import("./load.js")).loadTalesMud(sources, context),
};
