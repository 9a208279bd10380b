import { draw } from "../../src/graph/draw.js";
import { adventure, go, load, scene } from "../support/stories.js";

export const drawn = async (files, format = "tree", options = {}) =>
  draw(await load(files), format, options);

/** The tree without its heading. */
export async function tree(files, options = {}) {
  const text = await drawn(files, "tree", options);
  return text
    .slice(text.indexOf("\n\n") + 2)
    .trimEnd()
    .split("\n");
}

export const tealFile = (nodes) => ({ "s.json": adventure(nodes) });

/** Nodes `n0` and up, each leading to those whose numbers `targets` gives. */
export function numbered(size, targets) {
  const node = (n) =>
    scene(
      "",
      ...targets(n)
        .filter((to) => to < size)
        .map((to) => go("On", `n${to}`)),
    );
  return tealFile(Object.fromEntries(Array.from({ length: size }, (_, n) => [`n${n}`, node(n)])));
}

/** Has a start, a loop, a condition, an ending, a missing node and an unreachable one. */
export const HOUSE = tealFile({
  hall: scene("", go("Down", "cellar"), go("Out", "street", undefined, { key: true })),
  cellar: scene("", go("Up", "hall", { key: true }), go("Dig", "tunnel")),
  street: scene(""),
  attic: scene("", go("Jump", "street")),
});
