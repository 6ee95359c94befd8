import { createRandom } from 'colonnade'

/** The floor's sides, and where its centre is. */
export const FLOOR = { size: [200, 1, 200], y: -0.5 } as const
/** Played before anything is timed: long enough for every crate that may sleep to do so. */
export const SETTLING_STEPS = 200
/** Upwards, in metres per second. */
export const TOSS = 4

/** Unit crates, in stacks of four that are a little askew. */
export function createCrates(count: number): [number, number, number][] {
  const random = createRandom(7)
  const side = Math.ceil(Math.sqrt(count / 4))
  return Array.from({ length: count }, (_, index) => {
    const place = (cell: number) => (cell - side / 2) * 2 + random.range(-0.1, 0.1)
    return [place((index >> 2) % side), 0.5 + (index & 3), place(Math.floor((index >> 2) / side))]
  })
}

/** In `tumbling`, each frame tosses another hundredth of the crates, so that none ever sleeps. */
export function forEachTossed(scene: string, frame: number, count: number, toss: (index: number) => void): void {
  if (scene === 'tumbling') for (let index = (frame * 37) % 100; index < count; index += 100) toss(index)
}

export function summarize(heights: readonly number[]): Record<string, number> {
  return { meanHeight: Number((heights.reduce((sum, height) => sum + height, 0) / heights.length).toFixed(2)) }
}
