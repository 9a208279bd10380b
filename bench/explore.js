// The library's report does not say how many choices a check tried, so this bundles the checker itself.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";

const SOURCE = path.resolve(import.meta.dirname, "../src");
const PARTS = {
  Clock: "check/clock.ts",
  modelOf: "check/model/model.ts",
  setUp: "check/model/setup.ts",
  StateGraph: "check/search/state-graph.ts",
  Sweep: "check/search/sweep.ts",
  NO_HOST: "engine/host.ts",
  contentsOf: "library/story.ts",
  loadStory: "index.ts",
};

async function checkerIn(folder) {
  const entry = Object.entries(PARTS)
    .map(([name, file]) => `export { ${name} } from ${JSON.stringify(path.join(SOURCE, file))};`)
    .join("\n");
  const file = path.join(folder, "checker.mjs");
  await build({
    input: "entry",
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "entry" ? id : null),
        load: (id) => (id === "entry" ? entry : null),
      },
    ],
    output: { file, codeSplitting: false },
  });
  return import(pathToFileURL(file).href);
}

/** Times the plain breadth-first search alone, as proofs would settle this story with hardly any. */
export async function explore(name, text, seconds) {
  const teal = await checkerIn(path.dirname(name));
  const { graph: story } = teal.contentsOf(await teal.loadStory([{ name, text }]));
  const model = teal.modelOf(
    teal.setUp(story, { host: teal.NO_HOST, starts: [], playArguments: [] }),
  );
  const graph = new teal.StateGraph(model, new teal.Clock(Infinity, () => undefined));
  const sweep = new teal.Sweep(graph);
  const began = performance.now();
  while (sweep.canGoOn && performance.now() - began < seconds * 1000) await sweep.inOrder(10_000);
  // The story has no dice, so each edge is a choice.
  return { rate: graph.edges / ((performance.now() - began) / 1000) };
}
