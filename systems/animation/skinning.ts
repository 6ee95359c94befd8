import { vec3 } from 'gl-matrix'
import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { Time } from '../../ecs/time.ts'
import type { World } from '../../ecs/world.ts'
import type { View } from '../camera/view.ts'
import { Light } from '../light/components.ts'
import { Mesh } from '../visibility/components.ts'
import type { Character } from './character.ts'
import { AnimationLayer, Animator, Deformed } from './components.ts'
import type { Spheres } from './spheres.ts'
import type { Stage } from './stage.ts'

/** Poses the characters that may be seen, and gives the culler bounds that follow their skins. */
export class Skinning {
  private readonly world: World
  private readonly stage: Stage
  private readonly view: View
  private readonly spheres: Spheres
  private readonly animators: Store<typeof Animator.schema>
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly isDeformed: Uint8Array
  /** Characters this near to the camera are posed even behind it, since their shadows may fall into view. */
  private shadowDistance = 0
  private readonly reach = new Float32Array(4)

  constructor(world: World, stage: Stage, view: View, spheres: Spheres) {
    this.world = world
    this.stage = stage
    this.view = view
    this.spheres = spheres
    this.animators = world.store(Animator)
    this.meshes = world.store(Mesh)
    this.isDeformed = world.registry.table(Deformed).present
  }

  update({ frame }: Time): void {
    const { list } = this.stage.characters
    if (list.length === 0) return
    // Game code has run since the animators did, and may have spawned or despawned anything.
    this.stage.enlistChildren()
    this.findShadowDistance()
    for (let index = 0; index < list.length; index++) {
      const character = list[index]
      if (character.posedIn !== frame && this.needsPose(character, frame)) this.pose(character)
      const { skinned } = character
      for (let mesh = 0; mesh < skinned.length; mesh++) {
        if (this.isDeformed[skinned[mesh]]) this.spheres.set(skinned[mesh], character.sphere)
      }
    }
  }

  private pose(character: Character): void {
    try {
      this.stage.commit(character)
    } catch (error) {
      // A wrong name that was written after the animators ran: they report it in the next frame.
      if (!(error instanceof ColonnadeError)) throw error
    }
  }

  private needsPose(character: Character, frame: number): boolean {
    if (character.rig.parts.length === 0) return false
    if (this.stage.isIdle(character)) return !character.isAtRest
    if (character.posedIn < 0) return true
    return !this.sitsOut(character, frame) && this.mayBeSeen(character)
  }

  /** Whether it is far, and this frame is not its turn. Turns go by entity, which spreads a crowd over the frames. */
  private sitsOut({ entity, sphere, posedIn }: Character, frame: number): boolean {
    const { slowBeyond, slowEvery } = this.animators
    if (!(slowBeyond[entity] > 0) || !this.world.has(entity, Animator)) return false
    if ((frame + entity) % slowEvery[entity] === 0 || frame - posedIn >= slowEvery[entity]) return false
    return vec3.distance(this.spheres.toWorld(entity, sphere), this.view.position) > slowBeyond[entity]
  }

  private mayBeSeen(character: Character): boolean {
    const { entity, rig, skinned, layers } = character
    // A mesh with no skin has bounds of its own.
    if (skinned.length < rig.parts.length) return true
    if (!someIsSet(this.meshes.visible, skinned, skinned.length)) return false
    // The pose that it was left in must not be drawn.
    if (!isOutside(this.view.planes, this.spheres.toWorld(entity, character.sphere))) return true
    // Clips that are added up can go beyond the reach of each.
    if (someIsSet(this.world.store(AnimationLayer).additive, layers.entities, layers.count)) return true

    // A pinned joint has the height of one offset and the place of another.
    const slack = this.animators.rootMotion.get(entity) === '' ? 1 : Math.SQRT2
    this.reach[3] = this.stage.library.skeletonOf(rig).reach.radius * slack
    const sphere = this.spheres.toWorld(entity, this.reach)
    if (!isOutside(this.view.planes, sphere)) return true
    const isNear = vec3.distance(sphere, this.view.position) - sphere[3] < this.shadowDistance
    return isNear && someIsSet(this.meshes.castShadow, skinned, skinned.length)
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

function someIsSet(flags: Uint8Array, entities: readonly Entity[], count: number): boolean {
  for (let index = 0; index < count; index++) {
    if (flags[entities[index]]) return true
  }
  return false
}

function isOutside(planes: Float32Array, sphere: Float32Array): boolean {
  for (let plane = 0; plane < 24; plane += 4) {
    const distance =
      planes[plane] * sphere[0] + planes[plane + 1] * sphere[1] + planes[plane + 2] * sphere[2] + planes[plane + 3]
    if (distance < -sphere[3]) return true
  }
  return false
}
