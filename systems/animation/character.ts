import type { Entity, HandleColumn } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { createDeformedGeometry } from '../../render/deform/deformed-geometry.ts'
import type { PoseTable } from '../../render/deform/pose-table.ts'
import { convertWithLevels } from '../detail/with-levels.ts'
import { Mesh } from '../visibility/components.ts'
import { Deformed, Rigged } from './components.ts'
import type { Rig } from './rig.ts'

/** A list that is filled anew in each frame without making garbage. */
export class Roster {
  readonly entities: Entity[] = []
  count = 0

  add(entity: Entity): void {
    this.entities[this.count++] = entity
  }

  /** Adds an entity after all whose `order` is not higher. */
  insert(entity: Entity, order: Int16Array): void {
    let place = this.count++
    for (; place > 0 && order[this.entities[place - 1]] > order[entity]; place--)
      this.entities[place] = this.entities[place - 1]
    this.entities[place] = entity
  }
}

/** What is kept for an entity with a rig. */
export class Character {
  readonly entity: Entity
  readonly rig: Rig
  /** Where its block starts in the pose table, in vectors. */
  readonly block: number
  /** Its children that take part, as of this frame. */
  readonly layers = new Roster()
  readonly attachments = new Roster()
  readonly jointOverrides = new Roster()
  readonly morphOverrides = new Roster()
  /** The entities of its skinned meshes. */
  readonly skinned: Entity[] = []
  /** In its own space: around the skin as it was last posed. */
  readonly sphere = new Float32Array(4)
  /** The frame in which its block was last written; -1 for never. */
  posedIn = -1
  /** Whether its block holds the rest pose. */
  isAtRest = false

  constructor(entity: Entity, rig: Rig, block: number) {
    this.entity = entity
    this.rig = rig
    this.block = block
  }

  /** Whether any child changes its pose. */
  get isAdjusted(): boolean {
    return this.layers.count + this.jointOverrides.count + this.morphOverrides.count > 0
  }

  clearRosters(): void {
    this.layers.count = this.attachments.count = this.jointOverrides.count = this.morphOverrides.count = 0
  }
}

/** Keeps a `Character` for each entity with a rig, and gives its meshes geometries that the GPU deforms. */
export class Characters {
  readonly list: Character[] = []
  private readonly byEntity = new Map<Entity, Character>()
  private readonly bySkinnedMesh = new Map<Entity, Character>()
  private readonly geometries = new WeakMap<Rig, Geometry[]>()
  private readonly world: World
  private readonly rigs: HandleColumn<Rig | null>
  private readonly table: PoseTable

  constructor(world: World, table: PoseTable) {
    this.world = world
    this.rigs = world.store(Rigged).rig
    this.table = table
  }

  /** Takes the entity on if it is new, or if its rig is. */
  of(entity: Entity): Character | undefined {
    const known = this.byEntity.get(entity)
    const rig = this.rigs.get(entity)
    if (known && known.rig === rig) return known
    this.drop(entity)
    return rig ? this.admit(entity, rig) : undefined
  }

  drop(entity: Entity): void {
    const character = this.byEntity.get(entity)
    if (!character) return
    this.byEntity.delete(entity)
    this.table.free(character.block, character.rig.paletteVectors + character.rig.morphVectors)
  }

  /** Brings `list` up to date with these entities, which are all that have a rig. */
  update(entities: readonly Entity[]): void {
    const { list } = this
    let count = 0
    for (let index = 0; index < entities.length; index++) {
      const character = this.of(entities[index])
      if (character) list[count++] = character
    }
    list.length = count
  }

  /** The character that a skinned or morphed mesh belongs to. */
  ownerOf(mesh: Entity): Character | undefined {
    const { world } = this
    let ancestor = world.parentOf(mesh)
    while (ancestor !== null && !world.has(ancestor, Rigged)) ancestor = world.parentOf(ancestor)
    return ancestor === null ? undefined : this.of(ancestor)
  }

  /** Swaps a mesh's baked rest pose for a geometry that follows its character. */
  adopt(mesh: Entity): void {
    const { world } = this
    const character = this.ownerOf(mesh)
    const index = world.store(Deformed).part[mesh]
    const part = character?.rig.parts[index]
    if (!character || !part) return
    const geometries = this.geometries.get(character.rig) ?? []
    this.geometries.set(character.rig, geometries)
    geometries[index] ??= convertWithLevels(part.mesh, (shape) =>
      createDeformedGeometry(shape, this.table, part.skin ? part.paletteOffset : null, part.morphOffset),
    )
    world.store(Mesh).geometry.set(mesh, geometries[index])
    this.table.point(mesh, character.block)
    if (!part.skin) return
    character.skinned.push(mesh)
    this.bySkinnedMesh.set(mesh, character)
  }

  disown(mesh: Entity): void {
    const skinned = this.bySkinnedMesh.get(mesh)?.skinned
    skinned?.splice(skinned.indexOf(mesh), 1)
    this.bySkinnedMesh.delete(mesh)
    this.table.point(mesh, 0)
  }

  private admit(entity: Entity, rig: Rig): Character {
    const character = new Character(entity, rig, this.table.allocate(rig.paletteVectors + rig.morphVectors))
    this.byEntity.set(entity, character)
    return character
  }
}
