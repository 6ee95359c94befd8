import type { Material } from '../../../render/materials/material.ts'
import { Transform } from '../../transform/components.ts'
import { Mesh } from '../../visibility/components.ts'
import type { Settings } from '../description.ts'
import { terrainMaterial } from '../looks/terrain-material.ts'
import { waterMaterial } from '../looks/water-material.ts'
import type { ChunkData } from '../surface/chunk.ts'
import { Stitcher } from '../surface/stitcher.ts'
import type { Pieces } from './pieces.ts'
import type { Chunk, ChunkPainter } from './quadtree.ts'

/** What the terrains of a world share. */
export class Palette {
  readonly stitcher = new Stitcher()
  private defaultGround: Material | undefined
  private defaultWater: Material | undefined

  get ground(): Material {
    this.defaultGround ??= terrainMaterial()
    return this.defaultGround
  }

  get water(): Material {
    this.defaultWater ??= waterMaterial()
    return this.defaultWater
  }
}

/** Shows a chunk as a mesh of ground and, where that is flooded, one of water. */
export function createPainter(settings: Settings, palette: Palette, pieces: Pieces): ChunkPainter {
  const { layers, castShadow, waterLevel } = settings
  const { stitcher } = palette
  const ground = { layers, castShadow, material: settings.material ?? palette.ground }
  return {
    draw(chunk: Chunk): void {
      const data = chunk.data as ChunkData
      const x = chunk.task.x * data.cells * data.spacing
      const z = chunk.task.z * data.cells * data.spacing
      const mesh = Mesh({ ...ground, geometry: stitcher.ground(data, chunk.seams) })
      chunk.pieces.push(pieces.showUploaded(Transform({ position: [x, 0, z] }), mesh))
      if (!data.depths) return
      const pose = Transform({ position: [x, waterLevel, z], scale: [data.spacing, 1, data.spacing] })
      const water = { geometry: stitcher.water(data, chunk.seams), material: settings.waterMaterial ?? palette.water }
      chunk.pieces.push(pieces.showUploaded(pose, Mesh({ ...water, layers, castShadow: false })))
    },
    erase(chunk: Chunk): void {
      for (const piece of chunk.pieces.splice(0)) pieces.hide(piece)
    },
  }
}
