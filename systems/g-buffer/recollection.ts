import { mat4, vec3 } from 'gl-matrix'
import type { EntityRef } from '../../ecs/entities.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { deformerOf } from '../../render/deform/deformer.ts'
import { type DrawList, ENTITY_WORD, INSTANCE_TEXELS } from '../../render/draw-list.ts'
import type { Past } from '../../render/g-buffer/past.ts'
import type { View } from '../camera/view.ts'

const ROW_WORDS = INSTANCE_TEXELS * 4
const MATRIX_WORDS = 12
const NO_POSES = /* @__PURE__ */ new Float32Array(0)

/** What one camera saw when it was last drawn. It keeps the very numbers of the rows, so what is still has no motion. */
export class Recollection {
  readonly camera: EntityRef
  /** Whether it is of the camera's latest view. */
  isLatest = false
  private readonly world: World
  /** Counts the pictures from 1. */
  private picture = 1
  private seconds = 0
  private readonly viewMatrix = new Float32Array(16)
  private readonly projection = new Float32Array(16)
  private readonly position = new Float32Array(3)
  private poses = NO_POSES
  // By entity.
  private readonly matrices: Float32Array
  private readonly lastPictures: Uint32Array
  private readonly generations: Uint32Array
  /** The draw list's rows, as floats. */
  private rowFloats: Float32Array = NO_POSES
  private rowWords: Uint32Array | null = null

  constructor(world: World, camera: Entity) {
    this.world = world
    this.camera = world.ref(camera)
    this.matrices = new Float32Array(world.columnLength * MATRIX_WORDS)
    this.lastPictures = new Uint32Array(world.columnLength)
    this.generations = new Uint32Array(world.columnLength)
  }

  /** Hands what it holds to `past`, and takes in the present. */
  exchange(past: Past, view: View, drawList: DrawList, seconds: number): void {
    const { params } = past
    if (this.picture === 1) this.keepCamera(view, seconds)
    params.pastView.set(this.viewMatrix)
    params.pastProjection.set(this.projection)
    params.pastCamera.set(this.position)
    params.secondsSince = seconds - this.seconds
    this.keepCamera(view, seconds)

    this.exchangeRows(drawList, past.begin(this.poses, drawList.rowCount), this.poses.length)
    this.keepPoses(drawList)
    this.picture++
    this.isLatest = true
  }

  private keepCamera(view: View, seconds: number): void {
    mat4.copy(this.viewMatrix, view.viewMatrix)
    mat4.copy(this.projection, view.projection)
    vec3.copy(this.position, view.position)
    this.seconds = seconds
  }

  private exchangeRows({ rows, rowCount }: DrawList, table: Float32Array, start: number): void {
    if (rows !== this.rowWords) this.rowFloats = new Float32Array(rows.buffer, rows.byteOffset, rows.length)
    this.rowWords = rows
    const { matrices, lastPictures, generations, rowFloats, picture } = this
    const living = this.world.registry.entities.generations
    for (let row = 0; row < rowCount * ROW_WORDS; row += ROW_WORDS) {
      const entity = rows[row + ENTITY_WORD] & 0xffffff
      const matrix = entity * MATRIX_WORDS
      for (let word = 0; word < MATRIX_WORDS; word++) {
        table[start + row + word] = matrices[matrix + word]
        matrices[matrix + word] = rowFloats[row + word]
      }
      const wasSeen = lastPictures[entity] === picture && generations[entity] === living[entity]
      table[start + row + MATRIX_WORDS] = wasSeen ? 1 : 0
      lastPictures[entity] = picture + 1
      generations[entity] = living[entity]
    }
  }

  /** All deformed meshes of a world share one table. */
  private keepPoses({ batches, batchCount }: DrawList): void {
    for (let index = 0; index < batchCount; index++) {
      const poses = deformerOf(batches[index].geometry)?.poses
      if (!poses) continue
      if (this.poses.length !== poses.length) this.poses = new Float32Array(poses.length)
      this.poses.set(poses)
      return
    }
    this.poses = NO_POSES
  }
}
