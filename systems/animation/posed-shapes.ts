import { ColonnadeError } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { morphReach } from '../../geometry/deform.ts'
import type { Edits } from '../spatial/edits.ts'
import type { PosedVertices, Poses } from '../spatial/posing.ts'
import { Mesh } from '../visibility/components.ts'
import type { Character, Roster } from './character.ts'
import { AnimationLayer, Animator, Deformed, JointOverride } from './components.ts'
import { PosedPart } from './posed-part.ts'
import type { RigPart } from './rig.ts'
import type { Stage } from './stage.ts'

/** Tells spatial queries the shapes of characters as of now, seen or not. What is drawn is left alone. */
export class PosedShapes implements Poses {
  readonly marker = Deformed
  private readonly world: World
  private readonly stage: Stage
  private readonly margins = new WeakMap<RigPart, number>()
  private readonly posedParts = new WeakMap<RigPart, PosedPart>()
  /** By layer or joint override: the character whose pose it last had a say in, which it may have left since. */
  private readonly adjusted: Uint32Array
  private latestVersion = 0
  // Of the mesh that was selected.
  private character!: Character
  private part!: RigPart
  private block!: Float32Array

  constructor(world: World, stage: Stage) {
    this.world = world
    this.stage = stage
    this.adjusted = new Uint32Array(world.columnLength)
  }

  reportTo(edits: Edits): void {
    const { registry } = this.world
    const isLayer = registry.table(AnimationLayer).present
    const isOverride = registry.table(JointOverride).present
    const noteOwners = (child: Entity) => {
      edits.note(this.adjusted[child])
      if (isLayer[child] || isOverride[child]) edits.note(registry.hierarchy.parent[child])
    }
    edits.watch(Deformed)
    edits.watch(Animator)
    edits.watchMoves(noteOwners)
    for (const component of [Animator, AnimationLayer, JointOverride]) edits.watch(component, noteOwners)
  }

  reachOf(mesh: Entity, sphere: Float32Array): boolean {
    return this.bound(mesh, sphere, false)
  }

  pose(mesh: Entity, sphere: Float32Array): boolean {
    return this.bound(mesh, sphere, true)
  }

  vertices(): PosedVertices {
    let posed = this.posedParts.get(this.part)
    if (!posed) {
      posed = new PosedPart(this.part, this.block.length)
      this.posedParts.set(this.part, posed)
    }
    if (posed.follow(this.block)) posed.version = ++this.latestVersion
    return posed
  }

  private bound(mesh: Entity, sphere: Float32Array, needsPose: boolean): boolean {
    if (!this.select(mesh)) return false
    try {
      // Clips that are added up can go beyond the reach of each.
      if (needsPose || this.character.layers.count > 0) this.writePosed(sphere)
      else this.writeReach(sphere)
    } catch (error) {
      // A wrong name, which the animators report when they next run.
      if (error instanceof ColonnadeError) return false
      throw error
    }
    if (!this.part.skin) this.writeMorphed(sphere)
    return true
  }

  private select(mesh: Entity): boolean {
    const { world, stage } = this
    const character = stage.characters.ownerOf(mesh)
    const part = character?.rig.parts[world.store(Deformed).part[mesh]]
    // The game may have given it another geometry.
    const vertexCount = world.store(Mesh).geometry.get(mesh)?.vertexCount
    if (!character || !part || vertexCount !== part.mesh.geometry.vertexCount) return false
    stage.enlistChildrenOf(character)
    this.remember(character.layers, character)
    this.remember(character.jointOverrides, character)
    this.character = character
    this.part = part
    return true
  }

  private remember({ entities, count }: Roster, character: Character): void {
    for (let index = 0; index < count; index++) this.adjusted[entities[index]] = character.entity
  }

  private writePosed(sphere: Float32Array): void {
    const skeleton = this.stage.poser.pose(this.character)
    this.block = skeleton.buildBlock()
    for (let word = 0; word < 4; word++) sphere[word] = skeleton.heap.floats[(skeleton.sphere >> 2) + word]
  }

  private writeReach(sphere: Float32Array): void {
    const { library } = this.stage
    const { entity, rig } = this.character
    const skeleton = library.skeletonOf(rig)
    let isPinned = false
    if (this.world.has(entity, Animator)) {
      const { clip, fadingClip, fadeLeft, rootMotion } = this.world.store(Animator)
      // A clip counts towards the reach once it is bound.
      library.motionOf(skeleton, clip.get(entity))
      if (fadeLeft[entity] > 0) library.motionOf(skeleton, fadingClip.get(entity))
      isPinned = rootMotion.get(entity) !== ''
    }
    sphere[0] = sphere[1] = sphere[2] = 0
    // A pinned joint has the height of one offset and the place of another.
    sphere[3] = skeleton.reach.radius * (isPinned ? Math.SQRT2 : 1)
  }

  private writeMorphed(sphere: Float32Array): void {
    const { part, margins } = this
    const { center, radius } = part.mesh.geometry.bounds
    if (!margins.has(part)) margins.set(part, morphReach(part.mesh))
    sphere.set(center)
    sphere[3] = radius + (margins.get(part) as number)
  }
}
