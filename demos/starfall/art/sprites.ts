import { createGeometry, type Geometry } from 'colonnade'
import { radial, withAlpha } from '../../shared/shapes.ts'
import { PALETTE } from './palette.ts'

const { gold, space, white } = PALETTE
const CLEAR = withAlpha(white, 0)

/** One triangle, since there are ten thousand. Its dark heels tell it from those that it overlaps. */
export function dart(): Geometry {
  return createGeometry({
    positions: [0, 0.7, 0, -0.3, -0.45, 0, 0.3, -0.45, 0],
    colors: [3, 3.6, 3.4, 1, 1.1, 0.8, 0.9, 1, 0.45, 0.2, 0.45, 1],
  })
}

/** A hot head with a fading tail. */
export function streak(): Geometry {
  const edge = withAlpha(white, 0.3)
  return createGeometry({
    positions: [0, 0, 0, 0, 0.2, 0, -0.5, 0, 0, 0, -1, 0, 0.5, 0, 0],
    colors: [[3, 3, 3, 1], edge, edge, CLEAR, edge].flat(),
    indices: [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1],
  })
}

/** A shaft of light from the origin up to 1. */
export function beam(): Geometry {
  const core = [4, 4, 4, 1]
  return createGeometry({
    positions: [0, 0, 0, -1, 0.03, 0, -1, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0.03, 0],
    colors: [core, CLEAR, CLEAR, core, CLEAR, CLEAR].flat(),
    indices: [0, 2, 1, 0, 3, 2, 0, 4, 3, 0, 5, 4],
  })
}

export function glow(): Geometry {
  return radial(10, [
    [0, [4, 4, 4, 1]],
    [0.35, withAlpha(white, 0.4)],
    [1, CLEAR],
  ])
}

/** Its dark rim sets it off from the swarm. */
export function shot(): Geometry {
  return radial(10, [
    [0, [3, 3, 3, 1]],
    [0.45, [2, 1.6, 0.7, 1]],
    [0.72, gold],
    [0.76, space],
    [1, space],
  ])
}

export function ring(): Geometry {
  return radial(40, [
    [0.8, CLEAR],
    [0.95, withAlpha(white, 0.3)],
    [0.98, white],
    [1, CLEAR],
  ])
}
