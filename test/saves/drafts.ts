import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export const COUNTERS = ["$a", "$b", "$c"];

const STOCK_PHRASES = ["Yes", "No", "Go on", "Leave", "Well then."];
const WORDS = "amber barge cider drum ember flint grove heron ivory jetty kiln larch moss".split(
  " ",
);

/**
 * A random Yarn story that can be edited at random. Every choice and option has a hashtag that no
 * edit changes and that saves do not look at, so a test can tell where a load really landed.
 */
export class Draft {
  constructor(seed, { repeatsItself }) {
    this.generator = xoroshiro128plus(seed);
    this.generator.jump();
    this.repeatsItself = repeatsItself;
    this.serial = 0;
    this.extraVariables = [];
    this.nodes = ["Start", "Yard", "Loft", "Aside"].map((name) => ({ name }));
    for (const node of this.nodes) {
      const isAside = node.name === "Aside";
      node.body = [...this.body(0, !isAside), this.choice(0, !isAside)];
      node.end = isAside ? "" : `<<jump ${this.pick(["Start", "Yard", "Loft"])}>>`;
    }
  }

  get text() {
    const declarations = [...COUNTERS, ...this.extraVariables].map((v) => `<<declare ${v} = 0>>`);
    const node = ({ name, body, end }) => [
      `title: ${name}`,
      "---",
      ...(name === "Start" ? declarations : []),
      ...rowsOf(body),
      end,
      "===",
    ];
    return this.nodes.flatMap(node).join("\n");
  }

  /** Edits that leave every choice in the story. */
  touchUp() {
    const lines = this.steps().filter(({ step }) => step.says);
    const { options } = this.pick(this.steps().filter(({ step }) => step.options)).step;
    this.pick([
      () => lines.length > 0 && this.mistype(this.pick(lines).step),
      () => this.mistype(this.pick(options)),
      () => this.insert(this.pick(this.nodes).body, { says: this.phrase() }),
      () => lines.length > 0 && remove(this.pick(lines)),
      () => this.insert(options, this.option(2, false)),
      () => options.reverse(),
      () =>
        this.insert(this.nodes, { name: `New${this.serial++}`, body: [this.choice(2)], end: "" }),
      () => this.extraVariables.push(`$new${this.serial++}`),
    ])();
  }

  /** Edits that may take the saved place away, or set a look-alike beside it. */
  rework() {
    const choices = this.steps().filter(({ step }) => step.options);
    const chosen = this.pick(choices);
    const { options } = chosen.step;
    const spare = options.filter((option) => option !== options.find(({ isOnce }) => !isOnce));
    this.pick([
      () => this.touchUp(),
      () => choices.length > 1 && chosen.body.length > 1 && remove(chosen),
      () => spare.length > 0 && remove({ body: options, step: this.pick(spare) }),
      () => this.insert(this.pick(this.nodes).body, this.choice(1, false)),
      () => (this.pick(options).says = this.phrase()),
      () => (this.pick(this.nodes).body = [this.choice(1, false)]),
    ])();
  }

  body(depth, mayCall) {
    return Array.from({ length: this.upTo(3 - depth) }, () =>
      this.pick([
        () => ({ says: this.phrase() }),
        () => ({ says: this.phrase() }),
        () => ({ does: `<<set ${this.pick(COUNTERS)} += dice(6)>>` }),
        () => (mayCall ? { does: "<<detour Aside>>" } : { says: this.phrase() }),
        () => (depth < 2 ? this.choice(depth, mayCall) : { says: this.phrase() }),
      ])(),
    );
  }

  /** One option never runs out, so that the story never does. */
  choice(depth, mayCall) {
    const options = Array.from({ length: 2 + this.upTo(1) }, () => this.option(depth, mayCall));
    options[0].isOnce = false;
    return { tag: `choice${this.serial++}`, options };
  }

  option(depth, mayCall) {
    const body = this.body(depth + 1, mayCall);
    return { tag: `option${this.serial++}`, says: this.phrase(), isOnce: this.upTo(1) === 0, body };
  }

  phrase() {
    if (this.repeatsItself && this.upTo(1) === 0) return this.pick(STOCK_PHRASES);
    return Array.from({ length: 6 }, () => this.pick(WORDS)).join(" ");
  }

  mistype(content) {
    const at = this.upTo(content.says.length);
    content.says = `${content.says.slice(0, at)}x${content.says.slice(at)}`;
  }

  steps(bodies = this.nodes.map(({ body }) => body)) {
    return bodies.flatMap((body) =>
      body.flatMap((step) => [
        { body, step },
        ...this.steps(step.options?.map((o) => o.body) ?? []),
      ]),
    );
  }

  insert(list, item) {
    list.splice(this.upTo(list.length), 0, item);
  }

  pick(list) {
    return list[this.upTo(list.length - 1)];
  }

  upTo(most) {
    return uniformInt(this.generator, 0, most);
  }
}

function remove({ body, step }) {
  body.splice(body.indexOf(step), 1);
}

function rowsOf(body) {
  return body.flatMap(({ says, does, options, tag: choiceTag }) => {
    if (!options) return says ?? does;
    const rows = options.flatMap(({ says, isOnce, tag, body: inner }) => [
      `-> ${says}${isOnce ? " <<once>>" : ""} #${choiceTag} #${tag}`,
      ...rowsOf(inner).map((row) => `    ${row}`),
    ]);
    return [...rows, "<<end_of_choice>>"];
  });
}
