import type { ArgumentsCamelCase, InferredOptionTypes, Options } from "yargs";

type OptionTable = Record<string, Options>;

export type Arguments<Table extends OptionTable> = ArgumentsCamelCase<InferredOptionTypes<Table>>;

/** What the command line needs to know of a command. `run` imports the rest, to keep start-up short. */
export interface Command<Table extends OptionTable = OptionTable> {
  readonly name: string;
  readonly summary: string;
  readonly paths: {
    readonly name: string;
    readonly describe: string;
    readonly isOptional?: boolean;
  };
  readonly options: Table;
  readonly examples: readonly [call: string, purpose: string][];
  /** Gives the exit status, or throws a `Failure`. */
  run(paths: string[], args: Arguments<Table>): Promise<number>;
}

export function defineCommand<const Table extends OptionTable>(command: Command<Table>): Command {
  return command;
}

export const STORY_PATHS = {
  name: "story",
  describe: "A file, several files, a folder or a .yarnproject",
};
