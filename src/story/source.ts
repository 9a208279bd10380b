/** A file's text. Lines always end in `\n`, and there is no byte-order mark. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A place in a file. `offset` may be a getter that works the place out on first use. */
export interface Location {
  readonly source: Source;
  readonly offset: number;
}

/** A location as people read it. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The whole of that line. */
  readonly excerpt: string;
}

export function createSource(name: string, text: string): Source {
  const unmarked = text.startsWith("\ufeff") ? text.slice(1) : text;
  return { name, text: unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked };
}

export function positionOf({ source, offset }: Location): Position {
  const starts = lineStartsOf(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  const start = starts[low] ?? 0;
  const end = (starts[low + 1] ?? source.text.length + 1) - 1;
  return {
    file: source.name,
    line: low + 1,
    column: offset - start + 1,
    excerpt: source.text.slice(start, end),
  };
}

/** Such as `forest.json:12`. */
export function fileAndLine(location: Location): string {
  const { file, line } = positionOf(location);
  return `${file}:${line}`;
}

const lineStarts = new WeakMap<Source, number[]>();

function lineStartsOf(source: Source): number[] {
  let starts = lineStarts.get(source);
  if (!starts) {
    starts = [0];
    for (let at = source.text.indexOf("\n"); at >= 0; at = source.text.indexOf("\n", at + 1)) {
      starts.push(at + 1);
    }
    lineStarts.set(source, starts);
  }
  return starts;
}
