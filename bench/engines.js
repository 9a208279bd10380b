// Takes one measure and prints it as JSON. Each runs in a process of its own, so that none
// inherits another's warm code or garbage.
import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";

const SECONDS = 2;

const [measure, engine, file] = process.argv.slice(2);
const text = readFileSync(file, "utf8");

const teal = () => import("../dist/library/index.js");
const inkCompiler = async () => (await import("inkjs/full")).Compiler;

async function tealExplorer() {
  const { build } = await import("rolldown");
  const bundle = path.join(path.dirname(file), "explore.mjs");
  const input = path.join(import.meta.dirname, "explore.js");
  await build({ input, output: { file: bundle, codeSplitting: false } });
  return import(pathToFileURL(bundle).href);
}

/** Each gives a function that loads the story, so that importing the engine is not timed. */
const LOADERS = {
  json: () => () => JSON.parse(text),
  async teal() {
    const { loadStory } = await teal();
    // A reader is imported when it is first needed, even for a file with a mistake in it.
    await loadStory([{ name: file, text: text.slice(0, 100) }]).catch(() => undefined);
    return () => loadStory([{ name: file, text }]);
  },
  async inkjs() {
    const Compiler = await inkCompiler();
    return () => new Compiler(text).Compile();
  },
  async "yarn-bound"() {
    const YarnBound = (await import("yarn-bound")).default;
    return () => new YarnBound({ dialogue: text });
  },
};

let seed = 1;
const randomBelow = (limit) => (seed = (seed * 48271) % 2147483647) % limit;

function readInk(story) {
  while (story.canContinue) story.Continue();
  return story.currentChoices.length;
}

/** Each gives a function that reads a node's lines and takes one of its options. */
const PLAYERS = {
  async teal(story) {
    const game = new (await teal()).Game(story, { seed: 1 });
    return () => {
      let event = game.next();
      while (event.type !== "options") event = game.next();
      game.choose(1 + randomBelow(event.options.filter(({ available }) => available).length));
    };
  },
  inkjs: (story) => () => story.ChooseChoiceIndex(randomBelow(readInk(story))),
  "yarn-bound": (runner) => () => {
    while (!runner.currentResult.options) runner.advance();
    const available = runner.currentResult.options.filter(({ isAvailable }) => isAvailable);
    runner.advance(randomBelow(available.length));
  },
};

function timesASecond(work) {
  const began = performance.now();
  let times = 0;
  for (; performance.now() - began < SECONDS * 1000; times += 100) {
    for (let time = 0; time < 100; time++) work();
  }
  return times / ((performance.now() - began) / 1000);
}

const MEASURES = {
  async load(load) {
    const began = performance.now();
    await load();
    return { ms: performance.now() - began, mebibytes: process.resourceUsage().maxRSS / 1024 };
  },
  async play(load) {
    return { rate: timesASecond(await PLAYERS[engine](await load())) };
  },
  async explore(load) {
    if (engine === "teal") return (await tealExplorer()).explore(file, text, SECONDS);
    const story = await load();
    readInk(story);
    let snapshot = story.state.toJson();
    const rate = timesASecond(() => {
      story.state.LoadJson(snapshot);
      story.ChooseChoiceIndex(randomBelow(story.currentChoices.length));
      readInk(story);
      snapshot = story.state.toJson();
    });
    return { rate };
  },
};

console.log(JSON.stringify(await MEASURES[measure](await LOADERS[engine]())));
