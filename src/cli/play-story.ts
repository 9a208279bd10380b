import { constants } from "node:os";
import { DiskShelf } from "../disk/disk-shelf.js";
import { readMemory, rememberedSpeed, rememberSpeed, writeMemory } from "../disk/own-files.js";
import { GameSide } from "../play/game-side.js";
import { Recollection } from "../play/recollection.js";
import { Sitting } from "../play/sitting.js";
import { AUTOSAVE } from "../saves/shelf.js";
import { inReadingOrder } from "../story/diagnostic.js";
import { missingNodes } from "../story/links.js";
import { JsonVoice } from "../ui/lines/json-voice.js";
import { PlainVoice } from "../ui/lines/plain-voice.js";
import { playByLines } from "../ui/lines/play-by-lines.js";
import { printDiagnostics, printNews } from "../ui/print-diagnostics.js";
import { CALL_AT_FAULT, STORY_AT_FAULT } from "./failure.js";
import { openStory } from "./open-story.js";
import { answersOf, scriptOf, seedOf, speedOf } from "./play-arguments.js";
import type { PlayArguments } from "./play-command.js";

export async function playStory(paths: string[], args: PlayArguments): Promise<number> {
  const speed = speedOf(args);
  const seed = seedOf(args);
  const { story, host, warnings, files } = await openStory(paths, args);
  printDiagnostics(inReadingOrder([...warnings, ...missingNodes(story, "warning")]));

  const isInteractive = process.stdin.isTTY && process.stdout.isTTY && !args.json;
  const shelf = new DiskShelf(story, paths);
  const memory = isInteractive ? readMemory(shelf.folder) : undefined;
  const sitting = new Sitting(story, {
    game: new GameSide(host, answersOf(args)),
    script: scriptOf(args, story),
    shelf,
    recollection: new Recollection(memory),
    isInteractive,
    start: args.start,
    seed,
    saveTo: args.save,
  });
  if (args.save !== undefined) shelf.checkReplaceable(args.save);
  takeUpProgress(sitting, args);
  const writeRecording =
    args.record && (await import("./record.js")).recorder(sitting, paths, args);
  if (args.watch) await (await import("./watch.js")).watch(sitting, paths, files, args);

  // However the process ends, this runs: a signal, a closed terminal and a closed pipe included.
  process.on("exit", () => {
    sitting.leave();
    if (memory) writeMemory(shelf.folder, memory);
    const isRecorded = !writeRecording || writeRecording();
    printNews(sitting.takeNews());
    if (!isRecorded || sitting.keeper.hasFailed) process.exitCode ||= CALL_AT_FAULT;
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }

  const settings = { showLocked: args.showLocked ?? false, staysAfterError: args.watch ?? false };
  if (isInteractive && !args.plain && process.env.TERM !== "dumb") {
    const { playOnScreen } = await import("../ui/screen/play-on-screen.js");
    await playOnScreen(sitting, { ...settings, speed: speed ?? rememberedSpeed(), rememberSpeed });
  } else {
    const voice = args.json ? new JsonVoice() : new PlainVoice(settings.showLocked, isInteractive);
    await playByLines(sitting, voice, settings.staysAfterError);
  }
  return sitting.playthrough.waiting?.type === "error" ? STORY_AT_FAULT : 0;
}

function takeUpProgress(sitting: Sitting, args: PlayArguments): void {
  const { shelf, isInteractive, script } = sitting.options;
  const kept = args.save !== undefined && shelf.has(args.save) ? args.save : undefined;
  if (args.load !== undefined) {
    sitting.open(args.load);
  } else if (args.continue) {
    if (shelf.has(AUTOSAVE)) sitting.open(AUTOSAVE);
    else sitting.say("This story has no autosave yet, so it starts at the beginning.", true);
  } else if (isInteractive && !script.isRunning && args.start === undefined && !args.record) {
    sitting.offer(kept ?? AUTOSAVE);
  } else if (kept !== undefined && !isInteractive) {
    sitting.say(
      `Starting afresh, in place of the progress in ${kept}. --load would resume it.`,
      true,
    );
  }
}
