import { type Geometry, generateLevels, levelsOf, type Vec3 } from 'colonnade'
import { COLUMN_HEIGHT, column } from '../../demos/shared/column.ts'

export const CAMERA = { fov: Math.PI / 3, aspect: 16 / 9, near: 0.1, far: 1000, yaw: 0.25 }

/** The metres from the camera at which the second and third shapes take over. */
export const DISTANCES = [12, 40]

const ACROSS = 50
const SPACING = 5

/** 83,000, 5,200 and 320 triangles. */
export async function createShapes(): Promise<Geometry[]> {
  const finest = column()
  const levels = levelsOf(await generateLevels(finest, { levels: 2, ratio: 1 / 16 }))
  return [finest, ...levels.flatMap(({ geometry }) => geometry ?? [])]
}

/** In a square grid about the origin. It fills from the middle of the far row, so that a small one is in view too. */
export function placeOf(index: number): Vec3 {
  const file = (index + ACROSS / 2) % ACROSS
  const row = Math.floor(index / ACROSS)
  return [(file - (ACROSS - 1) / 2) * SPACING, COLUMN_HEIGHT / 2, (row - (ACROSS - 1) / 2) * SPACING]
}

/** The camera walks down an aisle from the middle of the field, where it sees a quarter of the columns. */
export function cameraZAt(frame: number): number {
  return -((frame * 0.1) % 30)
}

export const EYE_HEIGHT = 1.7
