import { BLOCKS, SAMPLERS } from '../bindings.ts'
import type { Frame } from '../frame.ts'
import { GpuBuffer } from '../gl/buffer.ts'
import { DataTexture } from '../gl/data-texture.ts'
import type { Device } from '../gl/device.ts'
import { Clusters } from './clusters.ts'
import { LIGHT, MOST_SUNS } from './light-list.ts'

const FIRST_SUN = 12

/** The frame's lights as shaders read them: the uniform block of lights.glsl, and the tables of lamps and clusters. */
export class GpuLights {
  readonly clusters = new Clusters()
  private readonly data = new Float32Array(FIRST_SUN + MOST_SUNS * 8)
  private readonly buffer: GpuBuffer
  private readonly lampTable: DataTexture
  private readonly clusterTable: DataTexture

  constructor(device: Device) {
    this.buffer = new GpuBuffer(device, { role: 'uniform', usage: 'dynamic', data: this.data.byteLength })
    this.lampTable = new DataTexture(device, 'rgba32f')
    this.clusterTable = new DataTexture(device, 'r32ui')
  }

  upload({ eye, surroundings, suns, lamps }: Frame, skyLevels: number, shadowTaps: number): void {
    const { data, clusters } = this
    clusters.build(lamps, eye)
    if (clusters.depth > 0) {
      this.lampTable.upload(lamps.data, (lamps.count * LIGHT.size) / 4)
      this.clusterTable.upload(clusters.table, clusters.length)
    }

    data.set(surroundings.ambient)
    data[3] = suns.count
    data[4] = Math.cos(surroundings.skyRotation)
    data[5] = Math.sin(surroundings.skyRotation)
    data[6] = surroundings.skyIntensity
    data[7] = skyLevels
    data[8] = clusters.near
    data[9] = clusters.depth
    data[10] = shadowTaps
    for (let sun = 0; sun < suns.count; sun++) {
      const from = sun * LIGHT.size
      const to = FIRST_SUN + sun * 8
      for (let lane = 0; lane < 3; lane++) {
        data[to + lane] = -suns.data[from + LIGHT.forward + lane]
        data[to + 4 + lane] = suns.data[from + LIGHT.power + lane]
      }
      data[to + 3] = suns.data[from + LIGHT.shadow]
    }
    this.buffer.write(data)
  }

  bind(): void {
    this.lampTable.bind(SAMPLERS.lightTable)
    this.clusterTable.bind(SAMPLERS.clusterTable)
    this.buffer.bindBlock(BLOCKS.Lights)
  }
}
