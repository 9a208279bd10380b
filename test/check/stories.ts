import { adventure, go, scene, yarnNode } from "../support/stories.js";

export const MISSPELT = adventure({
  Hall: scene(
    "A hall.",
    go("Take the lantern", "Hall", { lantern: true }),
    go("Go down", "Cellar", undefined, { lantren: true }),
    go("Leave", "Street"),
  ),
  Cellar: scene("Barrels."),
  Street: scene("Rain."),
});

/** No search can reach the third option, and no sketch can rule it out. */
export const UNSETTLED = yarnNode(
  "Start",
  "<<declare $a = 1>>",
  "<<declare $b = 1>>",
  "-> One",
  "    <<set $a += 1>>",
  "-> Other",
  "    <<set $b += 1>>",
  "-> Root two <<if $a * $a == 2 * $b * $b and $a < 4000 and $b < 4000>>",
  "-> Leave",
  "    <<stop>>",
  "<<jump Start>>",
);
