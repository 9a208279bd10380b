import { labelOf } from "../../story/describe.js";
import { diagnose } from "../../story/diagnostic.js";
import { limitedHints } from "../../story/suggest.js";
import type { Mention, Setup } from "../model/setup.js";
import type { Problem } from "../result.js";

/** The variables that are read but never set, and those that are set but never read. */
export function variableProblems(setup: Setup, blamed: ReadonlySet<string>): Problem[] {
  const { story, reads, writes, given, gameVariables } = setup;
  const isAuthors = (name: string): boolean => {
    const { isHidden, computed, isSetByGame } = story.variables.get(name) ?? {};
    return !isHidden && !computed && !isSetByGame;
  };
  const isUnset = (name: string): boolean => {
    // One that was declared with a value of its own is a constant, unless it shuts something off.
    const isConstant = Boolean(story.variables.get(name)?.initial) && !blamed.has(name);
    return !writes.has(name) && !given.has(name) && !gameVariables.has(name) && !isConstant;
  };
  const unset = [...reads].filter(([name]) => isAuthors(name) && isUnset(name));
  const unused = [...writes].filter(([name]) => isAuthors(name) && !reads.has(name));

  const hint = limitedHints();
  const labels = (names: string[]): string[] =>
    names.filter(isAuthors).map((name) => labelOf(name, story));
  const warn = (
    code: string,
    what: string,
    list: [string, Mention][],
    others: string[],
  ): Problem[] =>
    list.map(([name, { node, at }]) => {
      const label = labelOf(name, story);
      const message = `\`${label}\` is ${what}.`;
      return { ...diagnose("warning", code, at, message, hint(label, others)), node };
    });
  const neverSet = [...reads.keys()].filter((name) => !writes.has(name));
  return [
    ...warn("unset-variable", "read, but never set", unset, labels([...writes.keys()])),
    ...warn("unused-variable", "set, but never read", unused, labels(neverSet)),
  ];
}
