import { type ComponentInit, defineComponent } from '../../../ecs/component.ts'
import type { EntityRef } from '../../../ecs/entities.ts'
import type { Entity } from '../../../ecs/schema.ts'
import type { World } from '../../../ecs/world.ts'
import type { Geometry } from '../../../geometry/geometry.ts'
import type { Renderer } from '../../../render/renderer.ts'
import { Scatter, Static } from '../../static/plugin.ts'
import { Transform } from '../../transform/components.ts'
import { Mesh } from '../../visibility/components.ts'

/** Marks the entities with which a terrain draws itself. They hold nothing that is worth saving. */
export const TerrainPiece = /* @__PURE__ */ defineComponent('TerrainPiece', {}, { requires: [Static] })

export interface Piece {
  ref: EntityRef
  /** What it shows; nothing while it is idle. */
  parts: readonly ComponentInit[]
}

/**
 * The entities below a terrain. All that it can ever need are spawned at once and used again and again, so the ids
 * that the game gets do not depend on when workers finish.
 */
export class Pieces {
  private readonly world: World
  private readonly terrain: Entity
  private readonly renderer: Renderer | null
  private readonly all: Piece[] = []
  private readonly idle: Piece[] = []

  constructor(world: World, terrain: Entity, renderer: Renderer | null) {
    this.renderer = renderer
    this.world = world
    this.terrain = terrain
  }

  reserve(count: number): void {
    const spare = this.unclaimed()
    this.world.registry.checkRoomFor(count - this.all.length - spare.length)
    while (this.all.length < count) {
      const piece = { ref: spare.pop() ?? this.spawn(), parts: [] }
      this.all.push(piece)
      this.idle.push(piece)
    }
  }

  show(...parts: ComponentInit[]): Piece {
    const piece = this.idle.pop() as Piece
    piece.parts = parts
    this.dress(piece)
    return piece
  }

  /** `show` for a geometry of its own, which goes to the GPU now: on first sight, a turn of the head could bring dozens. */
  showUploaded(...parts: ComponentInit[]): Piece {
    const piece = this.show(...parts)
    const entity = this.world.resolve(piece.ref)
    if (entity === null) return piece
    const { geometry, material } = this.world.store(Mesh)
    const isWireframe = material.get(entity)?.pipeline.wireframe ?? false
    this.renderer?.passes?.context.drawer.upload(geometry.get(entity) as Geometry, isWireframe)
    return piece
  }

  hide(piece: Piece): void {
    piece.parts = []
    this.idle.push(piece)
    this.dress(piece)
  }

  /** Replaces those that were despawned by others, as at the end of a scene that the terrain outlives. */
  restore(): void {
    const spare = this.unclaimed()
    for (const piece of this.all) {
      if (this.world.resolve(piece.ref) !== null) continue
      piece.ref = spare.pop() ?? this.spawn()
      this.dress(piece)
    }
  }

  despawn(): void {
    this.idle.length = 0
    for (const { ref } of this.all.splice(0)) {
      if (this.world.resolve(ref) !== null) this.world.despawn(ref.entity)
    }
  }

  /** Those that a restored save has brought, last first. Using them keeps the ids that the game gets as they were. */
  private unclaimed(): EntityRef[] {
    const { world } = this
    const claimed = new Set(this.all.map(({ ref }) => world.resolve(ref)))
    const spare = world
      .childrenOf(this.terrain)
      .filter((child) => world.has(child, TerrainPiece) && !claimed.has(child))
    return spare.reverse().map((child) => world.ref(child))
  }

  private spawn(): EntityRef {
    const entity = this.world.spawn(TerrainPiece)
    this.world.setParent(entity, this.terrain)
    return this.world.ref(entity)
  }

  private dress({ ref, parts }: Piece): void {
    const { world } = this
    if (world.resolve(ref) === null) return
    world.remove(ref.entity, Scatter)
    if (parts.length > 0) world.add(ref.entity, Transform, ...parts)
    else world.remove(ref.entity, Mesh)
  }
}
