import type { OptionSchema } from "../contracts/index.ts";
import { definitionsOf, type Registry } from "./registry.ts";

export interface CatalogueEntry {
  readonly id: string;
  readonly summary: string;
  readonly plugin?: string;
  readonly supervised?: boolean;
  readonly options: Readonly<Record<string, OptionSchema>>;
}

/** The parts that a run can use, as plain data. */
export type Catalogue = Record<"rules" | "blinders" | "searches", CatalogueEntry[]>;

export function catalogueOf(registry: Registry): Catalogue {
  const entry = ({
    id,
    summary = "",
    plugin,
    options = {},
  }: Registry["rule" | "blinder" | "search"][number]): CatalogueEntry => ({
    id,
    summary,
    plugin: plugin?.name,
    options,
  });
  return {
    rules: definitionsOf(registry, "rule").map((definition) => ({
      ...entry(definition),
      supervised: definition.supervised === true,
    })),
    blinders: definitionsOf(registry, "blinder").map(entry),
    searches: definitionsOf(registry, "search").map(entry),
  };
}
