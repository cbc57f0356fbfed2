import type { Result, Selection } from "@varblind/core";
import type { GroupLooks } from "./groups.ts";
import { type Markup, section } from "./html.ts";
import { profileCurves } from "./profile-curves.ts";
import { profileRows } from "./profile-rows.ts";

/** The groups' means across the columns, with the blinded ones shaded. */
export function profileSection({ profiles, variables }: Result, { solutions }: Selection, looks: GroupLooks): Markup {
  const kept = new Set(solutions[0].variables);
  const isKept = profiles.variableOf.map((variable) => kept.has(variables[variable]));
  const draw = profiles.ordered ? profileCurves : profileRows;
  return section("Where the groups differ", draw(profiles, isKept, looks));
}
