// Without it, rounding would decide which edges of a shape are sharp when all of them are at the crease angle.
const SLACK = 1e-6

/** The least dot product of two faces' unit normals at which the edge between them is smooth. */
export function creaseCosine(creaseAngle: number): number {
  return Math.cos(creaseAngle) - SLACK
}
