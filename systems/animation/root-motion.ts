import { mat3, quat, vec3 } from 'gl-matrix'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Transform } from '../transform/components.ts'
import { type BoundClip, JOINT } from './bound-clip.ts'
import type { Motion } from './motion.ts'
import { PING_PONG, type Playhead } from './playhead.ts'
import type { Skeleton } from './skeleton.ts'

/** Takes a joint's horizontal travel out of the pose and gives it to the entity. Its parents count as at rest. */
export class RootMotion {
  /** In the space of the joint's parent. */
  private readonly travel = new Float64Array(3)
  private readonly toModel = new Float64Array(9)
  private readonly rotation = new Float64Array(4)

  /** Adds a share of how far the playhead's move took the joint. */
  gather(skeleton: Skeleton, joint: number, motion: Motion, playhead: Playhead, weight: number): void {
    const { first, second, share } = motion
    this.gatherClip(skeleton, joint, first, motion.scaleOf(first), playhead, weight * (1 - share))
    if (share > 0) this.gatherClip(skeleton, joint, second, motion.scaleOf(second), playhead, weight * share)
  }

  /** Moves the entity by what has been gathered. */
  apply(world: World, entity: Entity, skeleton: Skeleton, joint: number): void {
    const { travel } = this
    const { position, rotation, scale } = world.store(Transform)
    this.flatten(skeleton, joint)
    vec3.set(travel, travel[0] * scale.x[entity], 0, travel[2] * scale.z[entity])
    quat.set(this.rotation, rotation.x[entity], rotation.y[entity], rotation.z[entity], rotation.w[entity])
    vec3.transformQuat(travel, travel, quat.normalize(this.rotation, this.rotation))
    position.x[entity] += travel[0]
    position.y[entity] += travel[1]
    position.z[entity] += travel[2]
    vec3.zero(travel)
  }

  /** Puts the joint of the skeleton's pose back over its place at rest. */
  pin(skeleton: Skeleton, joint: number): void {
    const { travel, toModel } = this
    const { floats } = skeleton.heap
    const posed = (skeleton.pose + joint * JOINT.size) >> 2
    const rest = (skeleton.rest + joint * JOINT.size) >> 2
    for (let axis = 0; axis < 3; axis++) travel[axis] = floats[posed + axis] - floats[rest + axis]
    this.flatten(skeleton, joint)
    if (mat3.invert(toModel, toModel)) vec3.transformMat3(travel, travel, toModel)
    for (let axis = 0; axis < 3; axis++) floats[posed + axis] -= travel[axis]
    vec3.zero(travel)
  }

  /** Turns `travel` into the character's space, and drops its height. */
  private flatten({ rig, restMatrices }: Skeleton, joint: number): void {
    const { parent } = rig.nodes[joint]
    if (parent === undefined) mat3.identity(this.toModel)
    else mat3.fromMat4(this.toModel, restMatrices[parent])
    vec3.transformMat3(this.travel, this.travel, this.toModel)
    this.travel[1] = 0
  }

  private gatherClip(
    skeleton: Skeleton,
    joint: number,
    clip: BoundClip,
    scale: number,
    playhead: Playhead,
    weight: number,
  ): void {
    this.addPosition(skeleton, joint, clip, playhead.fold(playhead.to) * scale, weight)
    this.addPosition(skeleton, joint, clip, playhead.fold(playhead.from) * scale, -weight)
    if (playhead.laps === 0 || playhead.loop === PING_PONG) return
    this.addPosition(skeleton, joint, clip, playhead.length * scale, weight * playhead.laps)
    this.addPosition(skeleton, joint, clip, 0, -weight * playhead.laps)
  }

  /** Where the clip has no keys for the joint, every call reads the same numbers, and they cancel out. */
  private addPosition(skeleton: Skeleton, joint: number, clip: BoundClip, time: number, weight: number): void {
    const spare = skeleton.spares[0]
    const start = (spare + joint * JOINT.size) >> 2
    clip.samplePosition(joint, time, spare)
    for (let axis = 0; axis < 3; axis++) this.travel[axis] += skeleton.heap.floats[start + axis] * weight
  }
}
