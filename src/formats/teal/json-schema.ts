import * as z from "zod/mini";
import { adventureSchema, nodeSchema } from "./schema.js";

/** For editors, which complete and check a file whose `$schema` points to it. */
export function tealJsonSchema(): object {
  const whole = z.extend(adventureSchema, { nodes: z.record(z.string(), nodeSchema) });
  return {
    ...z.toJSONSchema(whole, { target: "draft-7", unrepresentable: "any" }),
    title: "TEAL adventure",
    allowComments: true,
    allowTrailingCommas: true,
  };
}
