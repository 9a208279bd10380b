import { createSave } from "../saves/create-save.js";
import { SaveError } from "../saves/save-error.js";
import { AUTOSAVE, type Shelf } from "../saves/shelf.js";
import type { Happening } from "./happening.js";
import type { Playthrough } from "./playthrough.js";

export interface Keeping {
  readonly shelf: Shelf;
  /** Whether someone is there to be asked. Only then is anything written unasked. */
  readonly isInteractive: boolean;
  /** A file or slot to keep progress in. */
  readonly saveTo?: string;
}

/** Writes progress to where it is being kept. A failure is told once, and play goes on. */
export class Keeper {
  private readonly failing = new Set<string>();

  constructor(
    private readonly keeping: Keeping,
    private readonly tell: (happening: Happening) => void,
  ) {}

  /** Whether the progress that was asked for could not be written. */
  get hasFailed(): boolean {
    return this.keeping.saveTo !== undefined && this.failing.has(this.keeping.saveTo);
  }

  get hasAutosave(): boolean {
    return this.keeping.isInteractive && !this.failing.has(AUTOSAVE);
  }

  keep(playthrough: Playthrough): void {
    const { shelf, isInteractive, saveTo } = this.keeping;
    const names = [saveTo, isInteractive ? AUTOSAVE : undefined].filter(
      (name) => name !== undefined,
    );
    if (names.length === 0 || !playthrough.hasBegun) return;
    const save = createSave(playthrough.progress, playthrough.story);
    for (const name of names) {
      const failure = failureOf(() => {
        const slot = isInteractive ? shelf.setAside(name, save.began) : undefined;
        if (slot)
          this.tell({ type: "notice", text: `Your earlier progress is kept as "${slot}".` });
        shelf.write(name, save);
      });
      if (failure && !this.failing.has(name)) this.tell(failure);
      if (failure) this.failing.add(name);
      else this.failing.delete(name);
    }
  }

  /** Saves under a name that the player gave. */
  write(name: string, { progress, story }: Playthrough): boolean {
    const failure = failureOf(() => this.keeping.shelf.write(name, createSave(progress, story)));
    if (failure) this.tell(failure);
    return !failure;
  }
}

/** Does some work on saves, and gives the news of its failure if it fails. */
export function failureOf(work: () => void): Happening | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof SaveError) return { type: "problem", diagnostic: error.diagnostic };
    throw error;
  }
}
