import { ColonnadeError } from '../../../ecs/errors.ts'

/** Each worker holds a copy of the scene. */
const LIMITS = {
  'meshes and placements': 2_000_000,
  'triangles in distinct geometries': 8_000_000,
  'bytes of texels': 2 ** 29,
}

export function checkLimit(noun: keyof typeof LIMITS, count: number): void {
  if (count <= LIMITS[noun]) return
  throw new ColonnadeError(
    'LIMIT_EXCEEDED',
    `A traced world has at most ${LIMITS[noun]} ${noun}; this has ${count} or more. Leave some out by the camera's layers.`,
  )
}
