import { ColonnadeError } from '../../ecs/errors.ts'
import { anyOf } from '../../ecs/query.ts'
import type { Runtime } from '../../ecs/runtime.ts'
import type { Entity, HandleColumn } from '../../ecs/schema.ts'
import type { SystemContext } from '../../ecs/system.ts'
import type { World } from '../../ecs/world.ts'
import { PoseTable } from '../../render/deform/pose-table.ts'
import { followJoint } from './attachments.ts'
import { type Character, Characters } from './character.ts'
import { AnimationLayer, Animator, Attachment, Deformed, JointOverride, MorphOverride, Rigged } from './components.ts'
import { Library } from './library.ts'
import { Playback } from './playback.ts'
import { Poser } from './poser.ts'
import { Rig } from './rig.ts'
import { RootMotion } from './root-motion.ts'
import type { Skeleton } from './skeleton.ts'

/** All of a world's animation: its characters, and the work on them that does not depend on the camera. */
export class Stage {
  readonly library: Library
  readonly characters: Characters
  readonly poser: Poser
  /** The characters that have been posed in this frame. */
  posedCount = 0
  private readonly app: Runtime
  private readonly world: World
  private readonly table: PoseTable
  private readonly playback: Playback
  private readonly takingPart = anyOf(Attachment, JointOverride, MorphOverride, AnimationLayer)
  /** For animators that move only component fields. */
  private readonly noRig = new Rig([])

  constructor(app: Runtime) {
    const { world } = app
    const rootMotion = new RootMotion()
    this.app = app
    this.world = world
    this.table = new PoseTable(world.columnLength)
    this.library = new Library(world)
    this.characters = new Characters(world, this.table)
    this.poser = new Poser(world, this.library, rootMotion)
    this.playback = new Playback(world, this.library, rootMotion)
  }

  /** The entity that an animator plays on: its own or, for a layer, its parent. */
  ownerOf(animator: Entity): Entity {
    return this.world.has(animator, AnimationLayer) ? (this.world.parentOf(animator) ?? animator) : animator
  }

  skeletonFor(owner: Entity): Skeleton {
    return this.library.skeletonOf(this.world.store(Rigged).rig.get(owner) ?? this.noRig)
  }

  /** The system `animate`. */
  update(context: SystemContext): void {
    const { world, playback } = this
    this.posedCount = 0
    this.library.tidy()
    this.takeOnNewcomers(context)
    this.enlistChildren()

    playback.delta = context.time.delta
    const animators = world.query(Animator)
    for (let index = 0; index < animators.length; index++) {
      if (!world.has(animators[index], AnimationLayer)) this.advance(animators[index], animators[index])
    }
    const layers = world.query(AnimationLayer)
    for (let index = 0; index < layers.length; index++) this.advance(layers[index], this.ownerOf(layers[index]))

    const { list } = this.characters
    for (let index = 0; index < list.length; index++) {
      if (list[index].attachments.count > 0) this.commit(list[index])
    }
    if (playback.events.length > 0) this.sendEvents()
  }

  /** Finds anew which children take part in each character's pose. */
  enlistChildren(): void {
    const { list } = this.characters
    for (let index = 0; index < list.length; index++) list[index].clearRosters()
    const children = this.world.query(this.takingPart)
    for (let index = 0; index < children.length; index++) {
      const parent = this.world.parentOf(children[index])
      const character = parent === null ? undefined : this.characters.of(parent)
      if (character) this.enlist(character, children[index])
    }
  }

  /** The same for one character, for a question between two frames. */
  enlistChildrenOf(character: Character): void {
    const { hierarchy } = this.world.registry
    const { entity } = character
    character.clearRosters()
    for (let child = hierarchy.following(entity, entity); child !== 0; child = hierarchy.past(child, entity))
      this.enlist(character, child)
  }

  /** Whether nothing but its rest pose has a say. */
  isIdle(character: Character): boolean {
    return !character.isAdjusted && !this.world.has(character.entity, Animator)
  }

  /** Poses a character, and hands the result to the GPU, to its bounds and to what is attached. */
  commit(character: Character): void {
    const { attachments, sphere } = character
    const skeleton = this.poser.pose(character)
    for (let index = 0; index < attachments.count; index++)
      followJoint(this.world, skeleton, attachments.entities[index])
    character.posedIn = this.app.time.frame
    character.isAtRest = this.isIdle(character)
    this.posedCount++
    if (character.rig.parts.length === 0) return
    this.table.write(character.block, skeleton.buildBlock())
    for (let part = 0; part < 4; part++) sphere[part] = skeleton.heap.floats[(skeleton.sphere >> 2) + part]
  }

  private advance(entity: Entity, owner: Entity): void {
    const weight = entity === owner ? 1 : Math.min(Math.max(this.world.store(AnimationLayer).weight[entity], 0), 1)
    try {
      this.playback.advance(entity, owner, this.skeletonFor(owner), weight)
    } catch (error) {
      this.world.set(entity, Animator, { clip: '', fadingClip: '', rootMotion: '' })
      this.report(entity, error)
    }
  }

  private takeOnNewcomers({ added, removed }: SystemContext): void {
    const { characters } = this
    for (const entity of removed(Rigged)) characters.drop(entity)
    for (const mesh of removed(Deformed)) characters.disown(mesh)
    for (const mesh of added(Deformed)) characters.adopt(mesh)
    characters.update(this.world.query(Rigged))
  }

  private enlist(character: Character, child: Entity): void {
    const { world } = this
    const skeleton = this.library.skeletonOf(character.rig)
    if (world.has(child, Attachment) && this.isKnown(skeleton, child, world.store(Attachment).joint, findJoint))
      character.attachments.add(child)
    if (world.has(child, JointOverride) && this.isKnown(skeleton, child, world.store(JointOverride).joint, findJoint))
      character.jointOverrides.add(child)
    if (world.has(child, MorphOverride) && this.isKnown(skeleton, child, world.store(MorphOverride).target, findMorph))
      character.morphOverrides.add(child)
    if (!world.has(child, AnimationLayer)) return
    const { mask, order, weight } = world.store(AnimationLayer)
    if (mask.get(child) === '' || this.isKnown(skeleton, child, mask, findJoint)) character.layers.insert(child, order)
    else weight[child] = 0
  }

  private isKnown(skeleton: Skeleton, child: Entity, names: HandleColumn<string>, find: Find): boolean {
    if (names.get(child) === '') return false
    try {
      find(skeleton, names.get(child))
      return true
    } catch (error) {
      names.set(child, '')
      this.report(child, error)
      return false
    }
  }

  /** A wrong name is cleared, so that it is reported once and the other characters go on. */
  private report(entity: Entity, error: unknown): void {
    if (!(error instanceof ColonnadeError)) throw error
    this.app.report(new ColonnadeError(error.code, `On ${this.world.describe(entity)}: ${error.message}`))
  }

  private sendEvents(): void {
    const { events, world } = this.app
    for (const { name, ...about } of this.playback.events.splice(0)) {
      if (!world.isAlive(about.entity)) continue
      if (name === undefined) events.notify('animation.end', about)
      else events.notify('animation.marker', { ...about, name })
    }
  }
}

/** Throws if the name is unknown. */
type Find = (skeleton: Skeleton, name: string) => unknown

const findJoint: Find = (skeleton, name) => skeleton.rig.jointIndex(name)
const findMorph: Find = (skeleton, name) => skeleton.placesOf(name)
