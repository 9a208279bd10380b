import type { Sitting } from "../../play/sitting.js";
import { PlainVoice } from "../lines/plain-voice.js";
import { playByLines } from "../lines/play-by-lines.js";

interface ScreenSettings {
  readonly showLocked: boolean;
  readonly staysAfterError: boolean;
  readonly speed: number | undefined;
  readonly rememberSpeed: (speed: number) => void;
}

export function playOnScreen(sitting: Sitting, settings: ScreenSettings): Promise<void> {
  return playByLines(sitting, new PlainVoice(settings.showLocked, true), settings.staysAfterError);
}
