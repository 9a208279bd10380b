import type { Value } from "../story/value.js";

/** What the game does when a conversation ends. */
export type Sequel = { readonly begin: string } | { readonly set: string; readonly to: Value };

/** The moves that the command line makes before the player has a say. */
export class Script {
  private readonly choices: number[];
  private readonly sequels: Sequel[];

  constructor(choices: readonly number[] = [], sequels: readonly Sequel[] = []) {
    this.choices = choices.toReversed();
    this.sequels = sequels.toReversed();
  }

  get isRunning(): boolean {
    return this.choices.length > 0 || this.sequels.length > 0;
  }

  nextChoice(): number | undefined {
    return this.choices.pop();
  }

  nextSequel(): Sequel | undefined {
    return this.sequels.pop();
  }

  /** Ends the script, and gives the choices that it never made. */
  abandon(): number[] {
    this.sequels.length = 0;
    return this.choices.splice(0).reverse();
  }
}
