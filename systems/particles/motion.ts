import { type EffectData, type EmitterShape, endsOf } from './options.ts'

/** In the order of their numbers in spawn.as.ts. */
const REGIONS = ['box', 'disc', 'ball', 'shell'] as const

/** What the kernel knows of an effect: the fields of a pool from `region` on, as in layout.as.ts. */
export function bakeMotion(data: EffectData): Float32Array {
  const { region, extent, angle } = describeShape(data.shape as Required<EmitterShape>)
  const isLocal = data.space === 'local'
  const largest = endsOf(data.size)[1] * Math.max(...[data.sizeOverLife].flat())
  return Float32Array.of(
    REGIONS.indexOf(region),
    ...extent,
    1 - Math.cos(angle),
    ...endsOf(data.speed),
    ...endsOf(data.life),
    ...data.gravity.map((pull, axis) => pull + data.drag * data.wind[axis]),
    data.drag,
    isLocal ? 0 : data.inheritVelocity,
    data.turbulence,
    1 / data.turbulenceSize,
    data.stretch,
    largest * Math.SQRT1_2,
    Number(isLocal),
  )
}

function describeShape(shape: Required<EmitterShape>): {
  region: (typeof REGIONS)[number]
  extent: readonly number[]
  angle: number
} {
  switch (shape.type) {
    case 'point':
      return { region: 'shell', extent: [0, 0, 0], angle: Math.PI }
    case 'sphere':
      return { region: shape.surface ? 'shell' : 'ball', extent: Array(3).fill(shape.radius), angle: Math.PI }
    case 'box':
      return { region: 'box', extent: shape.size, angle: shape.angle }
    case 'cone':
      return { region: 'disc', extent: [shape.radius, 0, shape.radius], angle: shape.angle }
  }
}
