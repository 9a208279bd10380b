import { describe, expect, test } from "vitest";
import { play, problemsIn } from "../../support/stories.js";
import { cued } from "./support.js";

const file = (content, rest = {}) => ({
  "s.mortared": { nodes: [{ name: "A", content }], ...rest },
});
const text = (value, rest = {}) => ({ type: "text", value, ...rest });
const shows = (name, rest = {}) =>
  text("", { interpolated_parts: [{ type: "placeholder", content: `{${name}}` }], ...rest });
const assign = (var_name, value) => ({ pre_statements: [{ type: "assignment", var_name, value }] });
const id = (value) => ({ type: "identifier", value });
const not = (operand) => ({ type: "unary", operator: "!", operand });
const binary = (left, operator, right) => ({ type: "binary", operator, left, right });
const fn = (name, types, returns) => ({
  name,
  params: types.map((type, index) => ({ name: `p${index}`, type })),
  return: returns,
});

describe("values", () => {
  const declarations = {
    enums: [{ name: "Tide", variants: ["low", "high"] }],
    constants: [{ name: "DEPTH", type: "Number", value: 9, public: true }],
    variables: [
      { name: "n", type: "Number", value: null },
      { name: "s", type: "String", value: "port" },
      { name: "port", type: "String", value: "s" },
      { name: "b", type: "Boolean" },
      { name: "tide", type: "Tide" },
    ],
  };

  test.each([
    ["n", "1.50", "1.5"],
    ["s", "1.50", "1.50"],
    ["n", "DEPTH", "9"],
    ["s", "port", "s"],
    ["s", "n", "n"],
    ["s", "high", "high"],
    ["b", "true", "true"],
    ["tide", "Tide.high", "high"],
    ["tide", "high", "high"],
  ])("%s assigned %j becomes %s", async (name, value, shown) => {
    const files = file([shows(name, assign(name, value))], declarations);
    expect(await problemsIn(files)).toBe("");
    expect(await play(files)).toEqual([shown, "END"]);
  });

  test("an inline event's arguments are bare, and typed by their parameters", async () => {
    const actions = [{ type: "f", args: ["2", "2", '"hi"', "false", "DEPTH"] }];
    const functions = [fn("f", ["Number", "String", "String", "Bool", "Number"])];
    const events = [{ index: 0, index_variable: "DEPTH", actions }];
    const files = file([text("0123456789", { events })], { ...declarations, functions });
    expect(await cued(files)).toEqual(['012345678<f 2 "2" "\\"hi\\"" false 9>9']);
  });

  test("a call in a text has its strings in quotes", async () => {
    const part = { type: "expression", content: "{f}", function_name: "f", args: ['"s"', "s"] };
    const functions = [fn("f", ["String", "String"], "String")];
    const files = file([text("{f}", { interpolated_parts: [part] })], {
      ...declarations,
      functions,
    });
    expect(await play(files, { functions: { f: (a, b) => `${a} ${b}` } })).toEqual([
      "s port",
      "END",
    ]);
  });

  test("a branch is a variable, or belongs to a node", async () => {
    const events = [{ index: 1, actions: [{ type: "splash" }] }];
    const sea = { enum_type: "tide", cases: [{ condition: "low", text: "far", events }] };
    const own = { name: "own", cases: [{ condition: "b", text: "yes", events: null }] };
    const story = {
      ...declarations,
      variables: [...declarations.variables, { name: "sea", type: "Branch", value: sea }],
      nodes: [
        { name: "A", branches: [own], content: [shows("sea"), shows("own", assign("b", "true"))] },
      ],
    };
    expect(await cued({ "s.json": story })).toEqual(["f<splash>ar", "yes"]);
  });
});

describe("conditions", () => {
  const variables = ["a", "b", "c"].map((name) => ({ name, type: "Boolean", value: true }));
  const [a, b, c] = ["a", "b", "c"].map(id);
  const and = (left, right) => binary(left, "&&", right);
  const when = (condition, value, rest = {}) => text(value, { condition, ...rest });
  const clearA = assign("a", "false");

  test.each([
    [
      "an `if` is decided once",
      [when(a, "1", clearA), when(a, "2"), when(not(a), "3")],
      ["1", "2"],
    ],
    [
      "a new `if` begins after an `else`",
      [when(a, "", clearA), when(not(a), "else"), when(a, "again")],
      [],
    ],
    [
      "an outer `if` is decided once, though it begins with an inner one",
      [when(and(a, b), "1", clearA), when(and(a, not(b)), "2"), when(a, "3"), when(not(a), "4")],
      ["1", "3"],
    ],
    [
      "a written `&&` has its own `else`",
      [when(and(a, b), "1", clearA), when(not(and(a, b)), "2")],
      ["1"],
    ],
    ["two written `&&` are two `if`s", [when(and(a, b), "1", clearA), when(and(a, c), "2")], ["1"]],
    [
      "assignments run only if their condition holds",
      [when(not(b), "", clearA), text("-"), when(a, "kept")],
      ["-", "kept"],
    ],
    ["a number is an identifier", [when(binary(id("10"), ">", id("9.5")), "more")], ["more"]],
    [
      "rows are one block",
      [
        text("1", { type: "line" }),
        when(not(a), "2", { type: "line" }),
        when(b, "3", { type: "line" }),
      ],
      ["1\n3"],
    ],
  ])("%s", async (_, content, lines) => {
    expect(await play(file(content, { variables }))).toEqual([...lines, "END"]);
  });

  test("a call's arguments are split at the spaces outside quotes", async () => {
    const right = { type: "literal", value: '"old key" 2' };
    const condition = { type: "func_call", operand: id("has"), right };
    const files = file([when(condition, "yes")], {
      functions: [fn("has", ["String", "Number"], "Bool")],
    });
    const has = (item, amount) => item === "old key" && amount === 2;
    expect(await play(files, { functions: { has } })).toEqual(["yes", "END"]);
  });

  test("an option's condition is a variable or a function", async () => {
    const options = [
      { text: "1", condition: { type: "a" }, action: "break" },
      { text: "2", condition: { type: "has", args: ["rope"] }, action: "break" },
      { text: "3", condition: { type: "is_day" }, action: "break" },
    ];
    const files = file([{ type: "choice", options }], { variables });
    expect(await play(files, { functions: { has: (item) => item === "rope" } })).toEqual([
      "? 1 | 2 | (3)",
    ]);
  });
});

test("a timeline is run by `run_event` or by `run_timeline`", async () => {
  const events = [{ name: "Bell", action: { type: "ring", args: ['"brass"'] }, duration: 2 }];
  const statements = [
    { type: "run", event_name: "Bell", ignore_duration: true },
    { type: "wait", duration: 1 },
  ];
  const content = [
    { type: "run_event", name: "Bell" },
    { type: "run_event", name: "Noon" },
    { type: "run_timeline", name: "Noon" },
  ];
  const noon = ["! ring brass", "WAIT 1"];
  const files = file(content, { events, timelines: [{ name: "Noon", statements }] });
  expect(await play(files)).toEqual(["! ring brass", "WAIT 2", ...noon, ...noon, "END"]);
});

describe("older layouts", () => {
  const choice = [{ text: "Ask", choice: [{ text: "Leave", action: "return" }] }];

  test("0.1 has its texts and then its choice", async () => {
    const nodes = [
      { name: "A", texts: [{ text: "Hi {who()}." }, { text: "{x}" }], choice, next: "B" },
      { name: "B", texts: [{ text: "Bye." }] },
    ];
    const files = { "s.json": { nodes, functions: [fn("who", [], "String")] } };
    const played = await play(files, { choose: [1, 1], set: { who: "Ines" } });
    expect(played).toEqual(["Hi Ines.", "{x}", "? Ask", "? Leave", "Bye.", "END"]);
  });

  test("`choice_position` puts the choice among the texts", async () => {
    const nodes = [
      { name: "A", texts: [{ text: "1" }, { text: "2" }], choice, choice_position: 1 },
    ];
    expect(await play({ "s.json": { nodes } })).toEqual(["1", "? Ask"]);
  });

  test("the book's layout keys its nodes by name", async () => {
    const events = [{ index: 1, function: "ring", args: [2] }];
    const choices = [
      { text: "Swim", target: "Sea", condition: "can_swim" },
      { text: "Stay", target: "return" },
    ];
    const nodes = {
      Quay: {
        texts: [{ content: "Hi {who()}", interpolated: true, events }],
        choices,
        next_node: "Sea",
      },
      Sea: { texts: [{ content: "{who()}" }] },
    };
    const options = { choose: [1], set: { who: "Ines" } };
    const files = { "s.json": { nodes } };
    expect(await play(files, options)).toEqual(["Hi Ines", "? (Swim) | Stay", "{who()}", "END"]);
    expect(await cued(files, options)).toEqual(["H<ring 2>i Ines", "{who()}"]);
  });
});

test("a file of the wrong shape is refused at each place", async () => {
  const files = file([{ type: "txt" }, { type: "text", value: 1 }], { enums: [{}] });
  expect(await problemsIn(files)).toMatchSnapshot();
});

test("what the compiler let through is only a warning", async () => {
  const files = {
    "s.mortared": {
      nodes: [{ name: "A", content: [{ type: "run_event", name: "Bell" }], next: "B" }],
    },
  };
  expect(await problemsIn(files)).toMatchSnapshot();
  expect(await play(files)).toEqual(["ERROR There is no node named `B`."]);
});
