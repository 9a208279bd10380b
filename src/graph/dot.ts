import { INK, linkLabel, lookOf, placeLabel, PLAIN } from "./look.js";
import type { Link, Place, StoryMap } from "./story-map.js";
import { wrap } from "./words.js";

/** Graphviz never wraps a label itself. */
const LABEL_WIDTH = 28;

export function drawDot({ title, places }: StoryMap): string {
  const ids = idsOf(places);
  const id = ({ index }: Place): string => ids[index] ?? "";
  const font = `fontname="Helvetica", fontcolor="${INK}"`;
  const statements = [
    `graph [label=${label([title], 80)}, labelloc=t, fontsize=26, ${font}, rankdir=LR, pad=0.3, nodesep=0.2, ranksep=0.25]`,
    `node [shape=box, style="rounded,filled", fillcolor="${PLAIN.fill}", color="${PLAIN.stroke}", fontsize=15, ${font}]`,
    `edge [color="${PLAIN.stroke}", arrowsize=0.7, fontsize=11, ${font}]`,
    ...places.map((place) => id(place) + placeAttributes(place)),
    ...places.flatMap((place) =>
      place.links.map((link) => `${id(place)} -> ${id(link.to)}${linkAttributes(link)}`),
    ),
  ];
  return `digraph story {\n${statements.map((each) => `  ${each};\n`).join("")}}\n`;
}

/** A node's own name wherever that needs no escapes, so that other tools can find it. */
function idsOf(places: readonly Place[]): string[] {
  const taken = new Set<string>();
  return places.map(({ name, index }) => {
    const isUsable = /^[\p{L}\p{N}_ .-]+$/u.test(name) && !taken.has(name);
    taken.add(name);
    return isUsable ? `"${name}"` : `"#${index}"`;
  });
}

function placeAttributes(place: Place): string {
  const look = lookOf(place);
  return attributes(
    `label=${label(placeLabel(place))}`,
    look && `fillcolor="${look.fill}", color="${look.stroke}", penwidth=1.5`,
    look?.isDashed && `style="rounded,filled,dashed"`,
    place.marks.includes("ending") && "peripheries=2",
  );
}

function linkAttributes(link: Link): string {
  const lines = linkLabel(link);
  return attributes(
    lines.length > 0 && `label=${label(lines)}`,
    link.condition !== "" && "style=dashed",
    link.isCall && "dir=both, arrowtail=odot",
  );
}

function attributes(...given: readonly (string | false | undefined)[]): string {
  const list = given.filter(Boolean).join(", ");
  return list && ` [${list}]`;
}

/** In a label Graphviz reads HTML entities, and escapes such as `\N`. */
function label(lines: readonly string[], width = LABEL_WIDTH): string {
  const rows = lines.flatMap((line) => wrap(line, width));
  return `"${rows.map((row) => row.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
}
