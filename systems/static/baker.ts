import { mat4, vec4 } from 'gl-matrix'
import type { Heap } from '../../ecs/heap.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Geometry } from '../../geometry/geometry.ts'
import { levelsOf } from '../../geometry/levels.ts'
import { ENTITY_WORD, MATERIAL_WORD } from '../../render/draw-list.ts'
import { type ResidentRows, ROW_WORDS } from '../../render/resident-rows.ts'
import { showsThrough } from '../detail/shows-through.ts'
import type { Catalog } from '../draw/catalog.ts'
import { ANY_RANGE, ITEM } from '../sphere-tree/items.ts'
import { worldMatrix } from '../transform/pose.ts'
import { toRows, transformSphere } from '../transform/rows.ts'
import { Mesh } from '../visibility/components.ts'
import { type Placements, readPlacement } from './placements.ts'

const COLOR_WORD = 12
const LARGEST_HALF = 65_504

/** Works out, once, what a moving entity has worked out in each frame: its instance row, and its item for the tree. */
export class Baker {
  private readonly world: World
  private readonly meshes: Store<typeof Mesh.schema>
  private readonly meshOf: Uint32Array
  private readonly rows: ResidentRows
  private readonly heap: Heap
  // The entity that was selected, and then the instance of it that is written next.
  private entity = 0
  private droppedBelow = 0
  private showsThrough = false
  private readonly sphere = new Float32Array(4)
  private readonly entityMatrix = new Float64Array(16)
  private readonly matrix = new Float64Array(16)
  private readonly tint = new Float64Array(4)

  constructor(world: World, catalog: Catalog, rows: ResidentRows, heap: Heap) {
    this.world = world
    this.meshes = world.store(Mesh)
    this.meshOf = catalog.meshOf
    this.rows = rows
    this.heap = heap
  }

  /** The entity must have a geometry. */
  select(entity: Entity): void {
    const geometry = this.meshes.geometry.get(entity) as Geometry
    const { center, radius } = geometry.bounds
    const coarsest = levelsOf(geometry).at(-1)
    this.entity = entity
    this.droppedBelow = coarsest?.geometry === null ? coarsest.below : 0
    this.showsThrough = showsThrough(geometry, this.meshes.material.get(entity))
    vec4.set(this.sphere, center[0], center[1], center[2], radius)
    mat4.copy(this.matrix, worldMatrix(this.world, entity, this.entityMatrix))
    vec4.set(this.tint, 1, 1, 1, 1)
  }

  selectPlacement(placements: Placements, index: number): void {
    readPlacement(placements, index, this.matrix, this.tint)
    mat4.multiply(this.matrix, this.entityMatrix, this.matrix)
  }

  /** Writes the selected instance to a row, and to the record at word `record`. False if its pose is broken. */
  write(row: number, record: number): boolean {
    const { entity, meshes, matrix } = this
    const { floats, words } = this.heap
    this.writeRow(row * ROW_WORDS)
    transformSphere(floats, record, this.sphere, this.rows.floats, row * ROW_WORDS)
    const radius = floats[record + ITEM.radius]
    const isMirrored = mat4.determinant(matrix) < 0
    const range = this.droppedBelow > 0 ? radius / this.droppedBelow : ANY_RANGE
    floats[record + ITEM.range] = this.showsThrough ? Infinity : range
    words[record + ITEM.layers] = meshes.layers[entity]
    words[record + ITEM.id] = row
    words[record + ITEM.mesh] = this.meshOf[meshes.geometry.ids[entity]] << 4
    words[record + ITEM.look] = (meshes.material.ids[entity] << 2) | (meshes.castShadow[entity] ? 2 : 0) | +isMirrored
    return Number.isFinite(floats[record + ITEM.x] + floats[record + ITEM.y] + floats[record + ITEM.z] + radius)
  }

  private writeRow(start: number): void {
    const { entity, matrix, tint } = this
    const { color, material, receiveShadow } = this.meshes
    const { floats, words } = this.rows
    toRows(floats, start, matrix)

    // As in pack.as.ts, with the row's last four words for scratch space.
    const colors = start + COLOR_WORD
    floats[colors] = rebiased(color.r[entity] * tint[0])
    floats[colors + 1] = rebiased(color.g[entity] * tint[1])
    floats[colors + 2] = rebiased(color.b[entity] * tint[2])
    floats[colors + 3] = rebiased(color.a[entity] * tint[3])
    words[colors] = toHalf(words[colors]) | (toHalf(words[colors + 1]) << 16)
    words[colors + 1] = toHalf(words[colors + 2]) | (toHalf(words[colors + 3]) << 16)
    words[start + MATERIAL_WORD] = material.ids[entity]
    words[start + ENTITY_WORD] = entity | (receiveShadow[entity] << 24)
  }
}

/** Within what a half float holds without a sign, and with its exponent moved from a float's bias to a half's. */
function rebiased(value: number): number {
  return (value > 0 ? Math.min(value, LARGEST_HALF) : 0) * 2 ** -112
}

function toHalf(rebiasedBits: number): number {
  return (rebiasedBits + (1 << 12)) >>> 13
}
