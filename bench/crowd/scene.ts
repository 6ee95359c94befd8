import { createRandom } from 'colonnade'

export { deerData } from '../../demos/shared/animal/deer.ts'

export const CLIP = 'Run'
export const STEP = 1 / 60
/** Looking down -Z at the whole crowd. */
export const CAMERA = { fov: Math.PI / 3, aspect: 16 / 9, near: 0.1, far: 1000, position: [0, 0, 110] } as const
/** The joint whose height shows that both sides are in the same pose. */
export const WITNESS = 'Head'

/** A wall of characters, 40 across, each at its own time in the clip. */
export function createCrowd(size: number): { position: [number, number, number]; time: number }[] {
  const random = createRandom(7)
  return Array.from({ length: size }, (_, index) => ({
    position: [((index % 40) - 19.5) * 3, (Math.floor(index / 40) - 12) * 3, 0],
    time: random.next() / 2,
  }))
}
