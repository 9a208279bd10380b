import { Game, loadStory } from "../../src/index.js";

export async function yarnGame(text, settings = {}, name = "s.yarn") {
  return new Game(await loadStory([{ name, text }]), { seed: 1, ...settings });
}

/** The events up to and including the next choice, or the end. */
export function run(game) {
  const events = [];
  for (;;) {
    const event = game.next();
    events.push(event);
    const waits = event.type === "options" && event.options.some(({ available }) => available);
    if (waits || event.type === "end") return events;
  }
}

/** Makes these choices, and gives what follows the last as one string an event. */
export function after(game, ...numbers) {
  for (const number of numbers) {
    run(game);
    game.choose(number);
  }
  return run(game).map((event) => {
    if (event.type !== "options") return event.text ?? event.type.toUpperCase();
    return `? ${event.options.map(({ text, available }) => (available ? text : `(${text})`)).join(" | ")}`;
  });
}

/** Takes the option that any number picks out. False at the end. */
export function chooseAny(game, pick) {
  const last = run(game).at(-1);
  if (last.type === "end") return false;
  game.choose((pick % last.options.filter(({ available }) => available).length) + 1);
  return true;
}
