export interface Day {
  readonly name: string
  /** From morning to nightfall. */
  readonly seconds: number
  /** How many must be in the fold by then. */
  readonly quota: number
  readonly flocks: readonly (readonly [x: number, z: number, sheep: number])[]
  /** Where black sheep graze, in threes. */
  readonly strays: readonly (readonly [x: number, z: number])[]
}

/** The dog starts each day here, facing the fold. On the first, a flock is in between, so running straight on works. */
export const KENNEL = [0, 82] as const

export const STRAYS_TOGETHER = 3

// biome-ignore format: a table
export const DAYS: readonly Day[] = [
  {
    name: 'The home pasture',
    seconds: 80,
    quota: 85,
    flocks: [[0, 58, 45], [66, 22, 55]],
    strays: [],
  },
  {
    name: 'Over the heather',
    seconds: 125,
    quota: 180,
    flocks: [[-26, 92, 65], [92, 48, 70], [-92, 30, 65]],
    strays: [[22, 104], [64, -4]],
  },
  {
    name: 'The great gathering',
    seconds: 190,
    quota: 320,
    flocks: [[14, 118, 75], [-84, 88, 70], [112, 70, 70], [100, -74, 65], [-22, -56, 60]],
    strays: [[-62, 12], [84, 8], [-40, 104], [34, -84]],
  },
]

/** What grazes behind the title. */
export const TITLE: Pick<Day, 'flocks' | 'strays'> = {
  flocks: [
    [21, 30, 44],
    [-1, 33, 30],
  ],
  strays: [[31, 27]],
}

export const DUSK = 0.8
/** The sky is as dark as it gets. */
export const MIDNIGHT = 1.2
