import type { Entity } from '../../ecs/schema.ts'
import type { Time } from '../../ecs/time.ts'
import type { World } from '../../ecs/world.ts'
import type { View } from '../camera/view.ts'
import { Light } from '../light/components.ts'
import { Mesh } from '../visibility/components.ts'
import type { Character } from './character.ts'
import { Animator } from './components.ts'
import type { Spheres } from './spheres.ts'
import type { Stage } from './stage.ts'

/** Poses the characters that may be seen, and gives the culler bounds that follow their skins. */
export class Skinning {
  private readonly world: World
  private readonly stage: Stage
  private readonly view: View
  private readonly spheres: Spheres
  /** Characters this near to the camera are posed even behind it, since their shadows may fall into view. */
  private shadowDistance = 0
  private readonly reach = new Float32Array(4)

  constructor(world: World, stage: Stage, view: View, spheres: Spheres) {
    this.world = world
    this.stage = stage
    this.view = view
    this.spheres = spheres
  }

  update({ frame }: Time): void {
    const { list } = this.stage.characters
    if (list.length > 0) this.findShadowDistance()
    for (let index = 0; index < list.length; index++) {
      const character = list[index]
      if (character.posedIn !== frame && this.needsPose(character, frame)) this.stage.commit(character)
      const { skinned } = character
      for (let mesh = 0; mesh < skinned.length; mesh++) this.spheres.set(skinned[mesh], character.sphere)
    }
  }

  private needsPose(character: Character, frame: number): boolean {
    const { entity, rig, skinned } = character
    if (rig.parts.length === 0) return false
    if (this.stage.isIdle(character)) return !character.isAtRest
    // Only clips, in any mix, are sure to stay within reach; and a mesh with no skin has bounds of its own.
    if (character.isAdjusted || skinned.length < rig.parts.length || character.posedIn < 0) return true

    this.reach[3] = this.stage.library.skeletonOf(rig).reach.radius
    const sphere = this.spheres.toWorld(entity, this.reach)
    const { position, planes } = this.view
    const distance = Math.sqrt(
      (sphere[0] - position[0]) ** 2 + (sphere[1] - position[1]) ** 2 + (sphere[2] - position[2]) ** 2,
    )
    const mayShadow = distance - sphere[3] < this.shadowDistance && this.castsShadow(skinned)
    if (!mayShadow && isOutside(planes, sphere)) return false

    const { slowBeyond, slowEvery } = this.world.store(Animator)
    if (!(slowBeyond[entity] > 0 && distance > slowBeyond[entity])) return true
    // By entity, so that a crowd's work is spread over the frames.
    return (frame + entity) % slowEvery[entity] === 0 || frame - character.posedIn >= slowEvery[entity]
  }

  private castsShadow(meshes: readonly Entity[]): boolean {
    const { castShadow } = this.world.store(Mesh)
    for (let index = 0; index < meshes.length; index++) {
      if (castShadow[meshes[index]]) return true
    }
    return false
  }

  private findShadowDistance(): void {
    const { shadows, shadowDistance } = this.world.store(Light)
    const lights = this.world.query(Light)
    this.shadowDistance = -Infinity
    for (let index = 0; index < lights.length; index++) {
      if (shadows[lights[index]]) this.shadowDistance = Math.max(this.shadowDistance, shadowDistance[lights[index]])
    }
  }
}

function isOutside(planes: Float32Array, sphere: Float32Array): boolean {
  for (let plane = 0; plane < 24; plane += 4) {
    const distance =
      planes[plane] * sphere[0] + planes[plane + 1] * sphere[1] + planes[plane + 2] * sphere[2] + planes[plane + 3]
    if (distance < -sphere[3]) return true
  }
  return false
}
