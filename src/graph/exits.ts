import { describeExpression } from "../story/describe.js";
import type { Expression } from "../story/expression.js";
import type { Case, Jump, Node, Option, Step, Story } from "../story/story.js";
import { writtenText } from "../story/text.js";
import { branchesOf } from "../story/walk.js";
import { brief } from "./words.js";

/** A jump, and what it takes to get there from the top of its node. */
interface Exit {
  readonly jump: Jump;
  /** The options that are chosen on the way, or nothing. */
  readonly choice: string;
  /** Such as "if lit and gold > 2", or nothing. */
  readonly condition: string;
}

/** What has been passed through, the outermost first. */
interface Trail {
  readonly options: readonly string[];
  readonly conditions: readonly string[];
}

/** Further out than this, a label says only "…". */
const MOST_OPTIONS = 3;
const MOST_CONDITIONS = 6;

export function exitsOf(node: Node, story: Story): Exit[] {
  const exits: Exit[] = [];
  function visit(body: readonly Step[], trail: Trail): void {
    for (const step of body) {
      if ("target" in step) exits.push({ jump: step, ...describeTrail(trail) });
      for (const branch of branchesOf(step)) {
        const options = "text" in branch ? [brief(writtenText(branch.text))] : [];
        visit(branch.body, {
          options: innermost(MOST_OPTIONS, trail.options, options),
          conditions: innermost(MOST_CONDITIONS, trail.conditions, needs(branch, step, story)),
        });
      }
    }
  }
  visit(node.body, { options: [], conditions: [] });
  return exits;
}

function innermost(most: number, outer: readonly string[], inner: readonly string[]): string[] {
  const all = [...outer, ...inner];
  return all.length > most ? ["…", ...all.slice(-most)] : all;
}

function describeTrail({ options, conditions }: Trail): Omit<Exit, "jump"> {
  const grouped = (each: string): string =>
    conditions.length > 1 && / (or|xor|\|\||\^) /i.test(each) ? `(${each})` : each;
  return {
    choice: options.join(" › "),
    condition: conditions.length > 0 ? `if ${conditions.map(grouped).join(" and ")}` : "",
  };
}

/** An `else if` shows only its own condition, as it does in the source. */
function needs(branch: Case | Option, step: Step, story: Story): string[] {
  const own = ["listedIf" in branch ? branch.listedIf : undefined, branch.condition]
    .filter((condition) => condition !== undefined)
    .map((condition) => brief(describeExpression(condition, story)));
  if (own.length > 0 || step.kind !== "branch") return own;
  const [first, second] = step.cases;
  if (!first?.condition) return [];
  return [branch === second ? opposite(first.condition, story) : "no other case holds"];
}

function opposite(condition: Expression, story: Story): string {
  const isNegation = condition.kind === "operation" && condition.operator.meaning === "not";
  const negated = isNegation ? condition.operands[0] : undefined;
  const text = brief(describeExpression(negated ?? condition, story));
  if (negated) return text;
  return text.includes(" ") ? `not (${text})` : `not ${text}`;
}
