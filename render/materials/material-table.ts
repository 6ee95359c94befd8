import { DataTexture } from '../gl/data-texture.ts'
import type { Device } from '../gl/device.ts'
import type { Material } from './material.ts'
import { MATERIAL_TEXELS } from './row.ts'

const ROW = MATERIAL_TEXELS * 4

/** Every material's constants in one texture, indexed by the material id in an instance's row. */
export class MaterialTable {
  readonly texture: DataTexture
  private data = new Float32Array(ROW * 16)
  private readonly held: (Material | null)[] = []
  private readonly versions: number[] = []

  constructor(device: Device) {
    this.texture = new DataTexture(device, 'rgba32f')
  }

  /** Uploads the stretch of the table in which materials have changed. */
  update(materials: readonly (Material | null)[]): void {
    if (this.data.length < materials.length * ROW) {
      const larger = new Float32Array(materials.length * ROW * 2)
      larger.set(this.data)
      this.data = larger
    }
    let from = materials.length
    let to = 0
    for (let id = 0; id < materials.length; id++) {
      const material = materials[id]
      const version = material ? material.version : 0
      if (this.held[id] === material && this.versions[id] === version) continue
      this.held[id] = material
      this.versions[id] = version
      if (!material) continue
      this.data.set(material.row, id * ROW)
      from = Math.min(from, id)
      to = id + 1
    }
    if (to > 0)
      this.texture.upload(this.data, materials.length * MATERIAL_TEXELS, from * MATERIAL_TEXELS, to * MATERIAL_TEXELS)
  }
}
