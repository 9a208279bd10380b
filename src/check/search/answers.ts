import type { Question } from "../../story/evaluate.js";
import type { Type, Value } from "../../story/value.js";
import { ascending, distinct } from "../collections.js";
import { LARGEST_FRACTION } from "../model/estimate.js";
import { cutsOf, type Use } from "../model/uses.js";

/** The answers to try. */
interface Answers {
  readonly values: readonly Value[];
  /** Whether every other answer has the same future as one of these. */
  readonly areEnough: boolean;
}

interface Asking {
  /** What the story does with the answer. With no use, any one answer will do. */
  readonly uses: readonly Use[];
  /** Values that it may be compared with at the moment. */
  readonly nearby: readonly Value[];
  /** A roll with up to this many faces has them all tried. Each breadth adds to the one before. */
  readonly breadths: readonly number[];
}

const SAMPLES = 8;

export function answersTo(question: Question, asking: Asking): Answers {
  const rounds = asking.breadths.map((breadth) => allAnswersTo(question, asking, breadth));
  const values = distinct(rounds.flatMap((round) => round.values));
  if (asking.uses.length === 0) return { values: values.slice(0, 1), areEnough: true };
  return { values, areEnough: rounds.some((round) => round.areEnough) };
}

/** A value that is only compared with constants needs one try at each, and one in each gap. */
function allAnswersTo(question: Question, { uses, nearby }: Asking, breadth: number): Answers {
  const compared = distinct(uses.flatMap(({ constants }) => [...constants]));
  const isOnlyCompared = uses.every((use) => use.isOnlyCompared && !isMoved(use));
  const constants = isOnlyCompared ? compared : distinct([...compared, ...nearby]);
  const cuts = cutsOf({ constants: new Set(constants), isOnlyCompared });
  const isByNumbers = isOnlyCompared && cuts.length === constants.length;
  const samples = isByNumbers ? 0 : Math.max(SAMPLES, breadth / 16);

  if (question.kind === "roll") {
    const { min, max } = question;
    if (!isByNumbers && max - min < breadth)
      return { values: spread(min, max, max - min), areEnough: true };
    const tries = [
      min,
      ...wholeAround(cuts),
      ...spread(min, max, samples),
      ...spread(min, min + samples, samples),
    ];
    const faces = ascending(tries.map(Math.round)).filter((face) => face >= min && face <= max);
    return { values: faces, areEnough: isByNumbers };
  }
  if (question.kind === "fraction") {
    const edges = ascending([0, ...cuts.filter((cut) => cut > 0 && cut < 1), 1]);
    const tries = [...inGaps(edges), ...edges, ...spread(0, 1, samples), LARGEST_FRACTION];
    return {
      values: distinct(tries.filter((value) => value <= LARGEST_FRACTION)),
      areEnough: isByNumbers,
    };
  }
  const numbers = distinct([
    0,
    ...wholeAround(cuts),
    ...cuts,
    ...inGaps(cuts),
    ...spread(0, samples, samples),
  ]);
  if (!isByNumbers) numbers.push(100, 10_000, -1);
  // The likelier values come first, and so make the replays.
  const oddness = (number: number): number =>
    Number(number < 0) + 2 * Number(!Number.isInteger(number));
  numbers.sort((a, b) => oddness(a) - oddness(b));
  return ofType(
    question.returns,
    constants,
    { values: distinct(numbers), areEnough: isByNumbers },
    isOnlyCompared,
  );
}

function ofType(
  type: Type,
  constants: readonly Value[],
  numbers: Answers,
  isOnlyCompared: boolean,
): Answers {
  if (typeof type === "object") return { values: [...type.members.values()], areEnough: true };
  const texts = constants.filter((value) => typeof value === "string");
  let other = "x";
  while (texts.includes(other)) other += "x";
  switch (type) {
    case "boolean":
      return { values: [false, true], areEnough: true };
    case "number":
      return numbers;
    case "string":
      return { values: distinct(["", ...texts, other]), areEnough: isOnlyCompared };
    case "any": {
      const hasNumbers =
        !isOnlyCompared || constants.some((each) => typeof each === "number" && each !== 0);
      const values = [false, true, ...constants, ...(hasNumbers ? numbers.values : [1, -1]), other];
      return { values: distinct(values.filter((value) => value !== undefined)), areEnough: false };
    }
  }
}

/** Once a counter has been moved, where exactly it began matters. */
function isMoved(use: Use): boolean {
  return ("rises" in use && use.rises === true) || ("falls" in use && use.falls === true);
}

function wholeAround(cuts: readonly number[]): number[] {
  return cuts.flatMap((cut) => [Math.ceil(cut) - 1, Math.round(cut), Math.floor(cut) + 1]);
}

/** A number inside each gap, with few digits where there is room. */
function inGaps(cuts: readonly number[]): number[] {
  return cuts.slice(1).map((high, index) => {
    const low = cuts[index] ?? high;
    const middle = (low + high) / 2;
    const short = [Math.round(middle), Number(middle.toPrecision(2))];
    return short.find((value) => value > low && value < high) ?? middle;
  });
}

/** From `low` to `high` in this many even steps. */
function spread(low: number, high: number, steps: number): number[] {
  return Array.from(
    { length: steps + 1 },
    (_, step) => low + (step && (step * (high - low)) / steps),
  );
}
