import { addScaled, dot } from "./matrix.ts";

/** A vector adds nothing when less than this share of its length lies outside the span of those before it. */
const DEPENDENT = 1e-10;

/** A vector in terms of an orthonormal basis. */
interface Extension {
  /** Along each vector of the basis; the last along the new one, if it added one. */
  readonly coordinates: number[];
  /** The share of its length that lay outside the basis. */
  readonly outsideShare: number;
}

/** Gram–Schmidt. It turns `vector` into the next vector of the orthonormal `basis`, unless it depends on that. */
export function extendBasis(basis: Float64Array[], vector: Float64Array): Extension {
  const length = Math.sqrt(dot(vector, vector));
  const coordinates: number[] = [];
  let rest = length;
  // Where most of the vector cancels, the rest is not quite orthogonal after one pass. A second pass is enough.
  for (let pass = 0; pass < 2 && (pass === 0 || rest < 0.05 * length); pass++) {
    for (let at = 0; at < basis.length; at++) {
      const along = dot(basis[at], vector);
      coordinates[at] = pass === 0 ? along : coordinates[at] + along;
      addScaled(vector, -along, basis[at]);
    }
    rest = Math.sqrt(dot(vector, vector));
  }
  if (rest > DEPENDENT * length) {
    for (let at = 0; at < vector.length; at++) vector[at] /= rest;
    basis.push(vector);
    coordinates.push(rest);
  }
  return { coordinates, outsideShare: rest / length || 0 };
}
