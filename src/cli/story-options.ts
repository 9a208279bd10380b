import { DIALECTS } from "../formats/formats.js";
import type { Arguments } from "./command.js";

/** The options of every command that loads a story. */
export const STORY_OPTIONS = {
  start: { type: "string", requiresArg: true, describe: "The node to begin at" },
  dialect: {
    type: "string",
    requiresArg: true,
    choices: DIALECTS,
    describe: "Read it as this, in place of detection",
  },
  lang: { type: "string", requiresArg: true, describe: "The translation and plural rules to use" },
  set: {
    type: "string",
    array: true,
    requiresArg: true,
    describe: "NAME=VALUE: a variable's starting value, or what a game function returns",
  },
  host: {
    type: "string",
    requiresArg: true,
    describe: "The game's side: a .json of values, or a .js module of functions and commands",
  },
} as const;

export type StoryArguments = Partial<
  Pick<Arguments<typeof STORY_OPTIONS>, keyof typeof STORY_OPTIONS>
>;
