import { quat } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { BoundClip } from './bound-clip.ts'
import type { Motion } from './motion.ts'
import type { PoseHeap } from './pose-heap.ts'

// Scratch space, which carries nothing from one call to the next.
const current = /* @__PURE__ */ new Float64Array(4)
const sampled = /* @__PURE__ */ new Float64Array(4)

/** Moves the component fields that a motion has keys for a share of the way from their values to its own. */
export function writeFields(
  world: World,
  heap: PoseHeap,
  owner: Entity,
  motion: Motion,
  time: number,
  weight: number,
): void {
  const { first, second, share } = motion
  // Laid one over the other, these come to `weight` in all.
  const secondWeight = weight * share
  if (share < 1)
    writeClip(world, heap, owner, first, time * motion.scaleOf(first), (weight - secondWeight) / (1 - secondWeight))
  if (share > 0) writeClip(world, heap, owner, second, time * motion.scaleOf(second), secondWeight)
}

function writeClip(world: World, heap: PoseHeap, owner: Entity, clip: BoundClip, time: number, weight: number): void {
  clip.sampleFields(time)
  for (let index = 0; index < clip.fields.length; index++) {
    const { target, present, columns, isRotation } = clip.fields[index]
    const entity = target === undefined ? owner : world.find(target, owner)
    if (entity === null || !present[entity]) continue
    for (let lane = 0; lane < columns.length; lane++) {
      current[lane] = columns[lane][entity]
      sampled[lane] = heap.floats[(clip.fieldValues >> 2) + index * 4 + lane]
    }
    if (weight < 1 && isRotation) quat.slerp(sampled, current, sampled, weight)
    else if (weight < 1) quat.lerp(sampled, current, sampled, weight)
    for (let lane = 0; lane < columns.length; lane++) {
      const column = columns[lane]
      const holdsFractions = column instanceof Float32Array || column instanceof Float64Array
      column[entity] = holdsFractions ? sampled[lane] : Math.round(sampled[lane])
    }
  }
}
