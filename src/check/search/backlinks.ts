import type { StateGraph } from "./state-graph.js";

/** The graph's moves as they stand, turned round. */
export class Backlinks {
  /** Each state's sources are a linked list of edges, which costs no array for each state. */
  private readonly firstEdge: Int32Array;
  private readonly nextEdge: Int32Array;
  private readonly sources: Int32Array;

  constructor(graph: StateGraph) {
    this.firstEdge = new Int32Array(graph.size).fill(-1);
    this.nextEdge = new Int32Array(graph.edges);
    this.sources = new Int32Array(graph.edges);
    for (let from = 0, edge = 0; from < graph.size; from++) {
      for (const to of graph.targetsOf(from)) {
        if (to < 0) continue;
        this.sources[edge] = from;
        this.nextEdge[edge] = this.firstEdge[to] ?? 0;
        this.firstEdge[to] = edge++;
      }
    }
  }

  /** By id, 1 for each state that is one of these or leads to one, on top of an earlier result. */
  leadingTo(isTarget: (id: number) => boolean, earlier?: Uint8Array): Uint8Array {
    const marks = earlier?.slice() ?? new Uint8Array(this.firstEdge.length);
    const pending: number[] = [];
    const mark = (id: number): void => {
      marks[id] = 1;
      pending.push(id);
    };
    for (let id = 0; id < marks.length; id++) {
      if (marks[id] === 0 && isTarget(id)) mark(id);
      for (let here = pending.pop(); here !== undefined; here = pending.pop()) {
        for (let edge = this.firstEdge[here] ?? 0; edge >= 0; edge = this.nextEdge[edge] ?? 0) {
          const from = this.sources[edge] ?? 0;
          if (marks[from] === 0) mark(from);
        }
      }
    }
    return marks;
  }
}
