// The parts that are used of two packages that ship no types.

declare module "ml-knn" {
  export default class KNN {
    constructor(rows: number[][], labels: number[], options: { k: number });
    static load(json: unknown): KNN;
    predict(rows: number[][]): number[];
  }
}

declare module "ml-cart" {
  export class DecisionTreeClassifier {
    constructor(options: { maxDepth?: number; minNumSamples?: number; gainThreshold?: number });
    static load(json: unknown): DecisionTreeClassifier;
    train(rows: number[][], labels: number[]): void;
    predict(rows: number[][]): number[];
  }
}
