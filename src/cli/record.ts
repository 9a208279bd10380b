import type { Sitting } from "../play/sitting.js";
import type { PlayArguments } from "./play-command.js";
import { badCall } from "./failure.js";

export function recorder(sitting: Sitting, paths: string[], args: PlayArguments): () => boolean {
  throw badCall(
    `--record ${args.record ?? ""} needs test plans, which ${sitting.story.title} in ${paths.join()} cannot have yet.`,
  );
}
