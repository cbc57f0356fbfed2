import { createHeap as createWholeHeap, type Kernels, type Heap as WholeHeap } from "@varblind/numeric";

/** The kernels that are a promise to plugins. The others serve the fast paths, and change with them. */
type OfferedKernel = "combineColumns" | "gatherRows" | "scatterRow" | "addSingles" | "countNegative";

/** Memory that the SIMD kernels can reach, with named regions in it. */
export interface Heap<Region extends string> extends Omit<WholeHeap<Region>, "kernels"> {
  readonly kernels: Pick<Kernels, OfferedKernel>;
}

/** `sizes` are in floats. */
export const createHeap: <Region extends string>(sizes: Record<Region, number>) => Heap<Region> = createWholeHeap;
