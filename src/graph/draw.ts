import type { Story } from "../story/story.js";
import { drawDot } from "./dot.js";
import type { GraphFormat } from "./graph-formats.js";
import { drawMermaid } from "./mermaid.js";
import { mapStory, type MapOptions } from "./story-map.js";
import { drawSvg } from "./svg.js";
import { drawTree, type TreeOptions } from "./tree.js";

export async function draw(
  story: Story,
  format: GraphFormat,
  options: MapOptions & TreeOptions,
): Promise<string> {
  const map = mapStory(story, options);
  switch (format) {
    case "tree":
      return drawTree(map, options);
    case "dot":
      return drawDot(map);
    case "mermaid":
      return drawMermaid(map);
    case "svg":
      return drawSvg(map);
  }
}
