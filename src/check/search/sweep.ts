import { itemAt } from "../collections.js";
import type { StateGraph } from "./state-graph.js";

/** The two searches that need no aim. Each goes on from where it left off. */
export class Sweep {
  private nextState = 0;
  private nextNews = 0;

  constructor(private readonly graph: StateGraph) {}

  /** Whether there is no state left to expand. */
  get isOver(): boolean {
    return this.nextState === this.graph.size;
  }

  /** Breadth first, which finds the shortest ways, and everything in the end. */
  async inOrder(moves: number): Promise<void> {
    const { graph } = this;
    for (const end = graph.edges + moves; !this.isOver && graph.edges < end && !graph.isFull;) {
      if (graph.clock.needsPause) await graph.clock.pause();
      graph.expand(this.nextState);
      this.nextState++;
    }
  }

  /** Goes on from wherever something new was just shown, which covers a long story in one pass. */
  async afterNews(): Promise<void> {
    const { graph } = this;
    while (this.nextNews < graph.news.length && !graph.isFull) {
      if (graph.clock.needsPause) await graph.clock.pause();
      graph.expand(itemAt(graph.news, this.nextNews++));
    }
  }

  /** Starts over with more answers to each sampled question, if there are any. */
  widen(): void {
    if (this.graph.widen()) this.nextState = 0;
  }
}
