import { createModel, type Model, type ModelData, standardMaterial } from 'colonnade'
import { deerTubes } from './body.ts'
import { animalData } from './species.ts'

export { RUN_SPEED, WALK_SPEED } from './gaits.ts'

/** A doe, 1.2 m at the shoulder and facing -Z, with the clips 'Idle', 'Walk', 'Run' and 'Graze', which loop in place. */
export function createDeer(): Model {
  return createModel(deerData())
}

export function deerData(): ModelData {
  const material = standardMaterial({ roughness: 0.9, flatShading: true })
  return animalData({ name: 'Deer', tubes: deerTubes(), material })
}
