import { linkLabel, placeLabel } from "./look.js";
import { summarise, type Link, type Place, type StoryMap } from "./story-map.js";
import { wrap } from "./words.js";

export interface TreeOptions {
  /** The columns to wrap at. Without it, each link is one line. */
  readonly width?: number | undefined;
  /** Styles one row of text. */
  readonly paint?: (row: string, about: Subject) => string;
}

/** A `repeat` only points to where its place is drawn. */
export type Subject = Pick<Place, "marks"> & { readonly isRepeat: boolean };

const LEGEND = "A node with ↑ or ↓ has its links drawn above or below.";

const INDENT = 3;
const DEEPEST = 10;
const NARROWEST = 20;

/**
 * Draws each node's links once, under the link that is nearest to a start. A branch that would be
 * indented too far goes on as a tree of its own, so a row is never longer for being deep.
 */
export function drawTree(map: StoryMap, options: TreeOptions): string {
  const paint = options.paint ?? ((row: string) => row);
  const width = Math.max(options.width ?? Infinity, NARROWEST);
  const deepest = Math.min(DEEPEST, Math.floor(width / 3 / INDENT));
  const { roots, homes } = spanningForest(map);
  const rows = wrap(`${map.title}: ${summarise(map)}`, width);
  const drawn = new Set<Place>();
  const opens = (link: Link): boolean => link.to.links.length > 0 && homes.has(link);
  const isRepeat = (link: Link): boolean => link.to.links.length > 0 && !homes.has(link);
  if (map.places.some(({ links }) => links.some(isRepeat))) rows.push(...wrap(LEGEND, width));

  function write(first: string, rest: string, words: readonly string[], about: Subject): void {
    wrap(words.join(" "), width - rest.length).forEach((row, index) => {
      rows.push((index === 0 ? first : rest) + paint(row, about));
    });
  }

  function writeLinks(from: Place, guides: string, postponed: Place[]): void {
    drawn.add(from);
    from.links.forEach((link, index) => {
      const { to } = link;
      const isLast = index === from.links.length - 1;
      const inner = guides + (isLast ? "   " : "│  ");
      const hasRoom = inner.length < deepest * INDENT;
      const isHere = opens(link) && (hasRoom || !to.links.some(opens));
      const isPostponed = opens(link) && !isHere;
      const label = linkLabel(link);
      const stem = label.length > 0 ? " " : "─";
      const target = isRepeat(link) ? [to.name, drawn.has(to) ? "↑" : "↓"] : placeLabel(to);
      const words = [...label, "→", ...target, ...(isPostponed ? ["(continued below)"] : [])];
      const hanging = inner + (isHere ? "│ " : "  ");
      write(guides + (isLast ? "└─" : "├─") + stem, hanging, words, {
        marks: to.marks,
        isRepeat: isRepeat(link),
      });
      if (isHere) writeLinks(to, inner, postponed);
      if (isPostponed) postponed.push(to);
    });
  }

  let previous: Place | undefined;
  for (const root of roots) {
    const trees = [root];
    for (const place of trees) {
      const words = place === root ? placeLabel(place) : [place.name, "(continued)"];
      if (previous?.links.length !== 0 || place.links.length > 0) rows.push("");
      previous = place;
      write("", "", words, { marks: place.marks, isRepeat: false });
      writeLinks(place, "", trees);
    }
  }
  return `${rows.join("\n")}\n`;
}

/** The places that head a tree, and for each of the others the link that it is drawn under. */
function spanningForest({ places }: StoryMap): { roots: Place[]; homes: Set<Link> } {
  const roots: Place[] = [];
  const homes = new Set<Link>();
  const placed = new Set<Place>();
  function plant(queue: Place[]): void {
    for (const root of queue) {
      roots.push(root);
      placed.add(root);
    }
    for (const { links } of queue) {
      for (const link of links) {
        if (placed.has(link.to)) continue;
        placed.add(link.to);
        homes.add(link);
        queue.push(link.to);
      }
    }
  }

  plant(places.filter(({ marks }) => marks.includes("start")));
  const ledTo = new Set(places.flatMap(({ links }) => links.map(({ to }) => to)));
  for (const place of [...places.filter((each) => !ledTo.has(each)), ...places]) {
    if (!placed.has(place)) plant([place]);
  }
  return { roots, homes };
}
