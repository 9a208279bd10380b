import { eventsOf, load, play, problemsIn } from "../../support/stories.js";

export const plays = (script, options = {}) => play({ "s.mortar": script }, options);
export const problems = (script) => problemsIn({ "s.mortar": script });

/** Each line that is played, with its cues written into it: `Hi<ring "a.wav">!`. */
export async function cued(files, options = {}) {
  const story = await load(typeof files === "string" ? { "s.mortar": files } : files);
  return eventsOf(story, options)
    .filter((event) => event.type === "line")
    .map(({ content: { text, cues = [] } }) =>
      cues.reduceRight((marked, { offset, name, args }) => {
        const words = [name, ...args.map((arg) => JSON.stringify(arg))].join(" ");
        return `${marked.slice(0, offset)}<${words}>${marked.slice(offset)}`;
      }, text),
    );
}
