import { existsSync } from "node:fs";
import yargs, { type Argv } from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { closestName } from "../story/suggest.js";
import { checkCommand } from "./check-command.js";
import type { Command } from "./command.js";
import { badCall } from "./failure.js";
import { graphCommand } from "./graph-command.js";
import { playCommand } from "./play-command.js";
import { savesCommand } from "./saves-command.js";
import { testCommand } from "./test-command.js";
import { welcome } from "./welcome.js";

const COMMANDS: readonly Command[] = [
  playCommand,
  checkCommand,
  testCommand,
  graphCommand,
  savesCommand,
];
const NAMES = [...COMMANDS.map(({ name }) => name), "completion", "help"];

const ASKS_ABOUT_TEAL = /^(-h|--help|-v|--version|--get-yargs-completions)$/;

export async function runCommandLine(words: readonly string[]): Promise<void> {
  const [first] = words;
  if (first === undefined) return void process.stdout.write(welcome(COMMANDS));
  const isNamed = NAMES.includes(first) || ASKS_ABOUT_TEAL.test(first);
  const meant = isNamed || existsSync(first) ? undefined : closestName(first, NAMES);
  if (meant)
    throw badCall(`There is no command or file \`${first}\`.`, `Did you mean \`teal ${meant}\`?`);
  const command = COMMANDS.find(({ name }) => name === first) ?? playCommand;

  const parser = yargs(isNamed ? words : ["play", ...words])
    .scriptName("teal")
    .usage(
      "Play, check, test and draw branching stories.\n\nteal <command>, or teal <story…> to play",
    )
    .example("teal check story.yarn", "Find what can go wrong in a story")
    .example("teal play --help", "See one command's options")
    .parserConfiguration({
      "greedy-arrays": false,
      "dot-notation": false,
      "boolean-negation": false,
    })
    .detectLocale(false)
    .version(manifest.version)
    .alias({ h: "help", v: "version" })
    .completion("completion", "Print a completion script for bash or zsh")
    .strictOptions()
    .exitProcess(false)
    .wrap(Math.min(process.stdout.columns || 100, 100))
    .fail((message: string | null, error: Error | undefined) => {
      throw message === null && error ? error : misuse(message ?? "", command);
    });
  for (const each of COMMANDS) register(parser, each);
  await parser.parseAsync();
}

function register(parser: Argv, command: Command): void {
  const { name, summary, paths, options, examples } = command;
  parser.command(
    `${name} [${paths.name}..]`,
    summary,
    (builder) =>
      builder
        .positional(paths.name, {
          describe: paths.describe,
          type: "string",
          array: true,
          default: undefined,
        })
        .options(options)
        .example(examples),
    async (args) => {
      const given = [args[paths.name] ?? [], args._.slice(1)].flat().filter(Boolean).map(String);
      if (given.length === 0 && !paths.isOptional) {
        throw badCall(
          `\`teal ${name}\` needs a ${paths.name}.`,
          `For example: ${examples[0]?.[0] ?? ""}`,
        );
      }
      for (const [flag, { array }] of Object.entries(options)) {
        if (!array && Array.isArray(args[flag])) throw badCall(`--${flag} can be given only once.`);
      }
      process.exitCode = await command.run(given, args);
    },
  );
}

function misuse(complaint: string, { name, options }: Command): Error {
  const seeHelp = `See \`teal ${name} --help\`.`;
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(complaint)?.[1];
  if (unknown === undefined) return badCall(complaint.replace(/\s*\n\s*/g, " "), seeHelp);
  const flags = [...Object.keys(options), "help"];
  const meant = closestName(unknown, flags) ?? flags.find((flag) => flag.startsWith(unknown));
  const given = `${unknown.length === 1 ? "-" : "--"}${unknown}`;
  return badCall(
    `\`teal ${name}\` has no option ${given}.`,
    meant ? `Did you mean --${meant}?` : seeHelp,
  );
}
