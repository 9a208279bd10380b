// One story in four languages. Each node has three lines and three options: one goes on, one sets
// one of sixteen flags, and one needs a flag. The last node leads back to the first.
const FLAGS = Array.from({ length: 16 }, (_, flag) => `flag${flag}`);

function roomsOf(size) {
  const name = (index) => (index % size === 0 ? "Start" : `Room${index % size}`);
  return Array.from({ length: size }, (_, index) => ({
    name: name(index),
    lines: [
      `You come into room ${index}, where the lamps are low.`,
      "Somebody has been here, and not very long ago.",
      `There are three doors, and a clock that says ${index % 12}.`,
    ],
    on: name(index + 1),
    sets: FLAGS[index % 16],
    afterSetting: name(index + 2),
    needs: FLAGS[(index * 7 + 3) % 16],
    afterNeeding: name(index * 31 + 17),
  }));
}

function teal(rooms) {
  const node = ({ name, lines, on, sets, afterSetting, needs, afterNeeding }) => [
    name,
    {
      prompt: lines.join("\n"),
      options: [
        { option: "Walk on", node_id: on },
        { option: "Pull the lever", node_id: afterSetting, state_change: { [sets]: true } },
        { option: "Open the hatch", node_id: afterNeeding, state_required: { [needs]: true } },
      ],
    },
  ];
  const nodes = Object.fromEntries(rooms.map(node));
  return JSON.stringify({ name: "Rooms", start_node: "Start", nodes }, null, 2);
}

function yarn(rooms) {
  const declarations = FLAGS.map((flag) => `<<declare $${flag} = false>>\n`).join("");
  const node = (room, index) => `title: ${room.name}
---
${index === 0 ? declarations : ""}${room.lines.join("\n")}
-> Walk on
    <<jump ${room.on}>>
-> Pull the lever
    <<set $${room.sets} to true>>
    <<jump ${room.afterSetting}>>
-> Open the hatch <<if $${room.needs}>>
    <<jump ${room.afterNeeding}>>
===
`;
  return rooms.map(node).join("");
}

/** A Mortar option cannot set a variable, so that one breaks out to the rest of its node. */
function mortar(rooms) {
  const node = (room) => `node ${room.name} {
${room.lines.map((line) => `  text: "${line}"`).join("\n")}
  choice: [
    "Walk on" -> ${room.on},
    "Pull the lever" -> break,
    "Open the hatch" when ${room.needs} -> ${room.afterNeeding}
  ]
  ${room.sets} = true
} -> ${room.afterSetting}
`;
  return FLAGS.map((flag) => `let ${flag}: Bool = false\n`).join("") + rooms.map(node).join("");
}

function ink(rooms) {
  const knot = (room) => `=== ${room.name} ===
${room.lines.join("\n")}
+ [Walk on] -> ${room.on}
+ [Pull the lever]
    ~ ${room.sets} = true
    -> ${room.afterSetting}
+ {${room.needs}} [Open the hatch] -> ${room.afterNeeding}
`;
  const declarations = FLAGS.map((flag) => `VAR ${flag} = false\n`).join("");
  return `${declarations}-> Start\n${rooms.map(knot).join("")}`;
}

export function story(language, size) {
  return { teal, yarn, mortar, ink }[language](roomsOf(size));
}
