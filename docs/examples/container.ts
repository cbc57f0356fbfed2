import { Container, inject, injectable } from "inversify";
import { createModule, type Matrix, type NeighborSearch, type RuleDefinition, select, TOKENS } from "varblind";
import type { PartitionRule, SupervisedContext } from "varblind/plugin";

@injectable()
class NearestRow implements RuleDefinition {
  readonly id = "nearest-row";
  readonly summary = "The class of the nearest training row.";
  readonly supervised = true;

  constructor(@inject(TOKENS.neighbors) private readonly neighbors: NeighborSearch) {}

  create(): PartitionRule {
    return {
      fit: (data: Matrix, { labels, classes, columns }: SupervisedContext) => {
        const find = this.neighbors.index(data).on([...columns.keys()]);
        const assign = (rows: Matrix) => Array.from({ length: rows.rows }, (_, row) => labels[find(rows, row, 1)[0]]);
        return { groups: classes.length, assign };
      },
    };
  }
}

const container = new Container(); // or the one that the application has
container.load(createModule());
container.bind(TOKENS.rule).to(NearestRow);

const rows = [1, 2, 3, 7, 8, 9].map((size, at) => ({ size, noise: at % 2, kind: size > 5 ? "large" : "small" }));
const { selections } = await select(rows, { container, rule: "nearest-row", label: "kind", target: 1 });
console.log(selections[0].solutions[0].variables.join());
