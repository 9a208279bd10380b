import { luminance, type Background } from "./readable-color.js";

const QUERY = "\u001b]11;?\u0007";
const REPLY = /11;rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/i;

let known = fromEnvironment();
let query: "unsent" | "sent" | "answered" = "unsent";

/** What the terminal's background is like, so far as is known. The first call asks the terminal. */
export function background(): Background {
  if (query === "unsent") {
    query = "sent";
    // The Linux console would print the query.
    if (process.env.TERM !== "linux") process.stdout.write(QUERY);
  }
  return known;
}

export function isBackgroundReplyDue(): boolean {
  return query === "sent";
}

export function hearBackgroundReply(reply: string): void {
  query = "answered";
  const [, red, green, blue] = REPLY.exec(reply) ?? [];
  if (!red || !green || !blue) return;
  const channel = (hex: string): number => (255 * parseInt(hex, 16)) / (16 ** hex.length - 1);
  known = luminance([channel(red), channel(green), channel(blue)]) > 0.3 ? "light" : "dark";
}

function fromEnvironment(): Background {
  const index = /;(\d+)$/.exec(process.env.COLORFGBG ?? "")?.[1];
  if (index === undefined) return "unknown";
  return index === "7" || Number(index) > 8 ? "light" : "dark";
}
