// The map, in metres. North is -Z, and the fold is at the origin with its gate to the south.

export interface Circle {
  readonly x: number
  readonly z: number
  readonly radius: number
}

export const FOLD = { radius: 13, level: 5, /** Radians from the middle of the gate to a post. */ gate: 0.4 }

/** A sheep that comes within this smells the hay, and finds the gate by itself. */
export const LURE: Circle = { x: 0, z: 4, radius: 23 }

/** Sheep turn back here. The land, and a dog, go on for ever. */
export const GLEN_RADIUS = 170

/** It widens towards the sunset. */
export const LOCH: readonly Circle[] = [
  { x: -92, z: -48, radius: 44 },
  { x: -165, z: -110, radius: 78 },
  { x: -300, z: -220, radius: 130 },
  { x: -560, z: -420, radius: 240 },
  { x: -1050, z: -780, radius: 420 },
]

export const WOODS: readonly Circle[] = [
  { x: 52, z: -42, radius: 22 },
  { x: -44, z: 44, radius: 15 },
  { x: 46, z: 76, radius: 18 },
  { x: -8, z: -104, radius: 30 },
  { x: -22, z: 140, radius: 20 },
  { x: 140, z: -12, radius: 22 },
  { x: -120, z: 84, radius: 22 },
  { x: 96, z: 122, radius: 24 },
  { x: 72, z: -122, radius: 22 },
  { x: -20, z: 66, radius: 6 },
  { x: 104, z: 14, radius: 7 },
]

/** The height above which grass gives way to heather. */
export const HEATHER_LINE = 9

export const HAYSTACKS: readonly Circle[] = [-6, 6].map((x) => ({ x, z: -7, radius: 1.9 }))

export const BOTHY: Circle = { x: 13, z: -27, radius: 4.6 }

/** The angle at the fold's middle between its gate and a place, positive to the east. */
export const angleFromGate = (x: number, z: number) => Math.atan2(x, z)
