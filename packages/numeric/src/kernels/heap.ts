import { fromBase64 } from "../base64.ts";
import { KERNELS_BASE64 } from "./binary.generated.ts";
import { BLOCK, type Kernels } from "./kernels.ts";
import { scalarKernels } from "./scalar.ts";

/** Memory that the kernels can reach, with named regions in it. */
export interface Heap<Region extends string> {
  readonly floats: Float64Array;
  readonly integers: Int32Array;
  readonly singles: Float32Array;
  readonly kernels: Kernels;
  /** Where each region starts in `floats`. In `integers` and `singles` it starts at twice that. */
  readonly at: Readonly<Record<Region, number>>;
}

const PAGE_BYTES = 65_536;
const MAX_PAGES = 32_768;

let compiled: WebAssembly.Module | undefined;

/**
 * `sizes` are in floats. Tests turn `simd` off to get the scalar kernels. Pages that are never written cost no memory.
 */
export function createHeap<Region extends string>(sizes: Record<Region, number>, simd = true): Heap<Region> {
  const at = { ...sizes };
  let length = 0;
  for (const region of Object.keys(sizes) as Region[]) {
    at[region] = length;
    length += Math.ceil(sizes[region] / BLOCK) * BLOCK;
  }
  const instance = simd ? instantiate(length * 8) : undefined;
  const buffer = instance?.buffer ?? new ArrayBuffer(length * 8);
  const floats = new Float64Array(buffer);
  const integers = new Int32Array(buffer);
  return {
    floats,
    integers,
    singles: new Float32Array(buffer),
    at,
    kernels: instance?.kernels ?? scalarKernels(floats, integers),
  };
}

function instantiate(bytes: number): { buffer: ArrayBuffer; kernels: Kernels } | undefined {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  if (pages > MAX_PAGES) return undefined;
  try {
    compiled ??= new WebAssembly.Module(fromBase64(KERNELS_BASE64));
    const memory = new WebAssembly.Memory({ initial: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { buffer: memory.buffer, kernels: exports as unknown as Kernels };
  } catch {
    // No WebAssembly, no SIMD, or a content security policy against it: the scalar kernels give the same answers.
    return undefined;
  }
}

/** Writes one term for the kernels at `at`. `column` is where its column starts. */
export function setTerm(
  { floats, integers }: Pick<Heap<never>, "floats" | "integers">,
  at: number,
  column: number,
  value: number,
  factor: number,
): void {
  integers[2 * at] = column;
  floats[at + 1] = value;
  floats[at + 2] = factor;
}
