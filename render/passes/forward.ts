import { BLOCKS, SAMPLERS } from '../bindings.ts'
import { type Frame, MOST_DIRECTIONAL_LIGHTS } from '../frame.ts'
import { GpuBuffer } from '../gl/buffer.ts'
import type { Device } from '../gl/device.ts'
import { MaterialTable } from '../material-table.ts'
import { MeshDrawer } from '../mesh-drawer.ts'

/** Offsets in floats into the View block of view.glsl. */
const VIEW = { viewProjection: 0, cameraPosition: 16, directionalCount: 19, ambient: 20, directional: 24 }

/** Reads the frame's draw list and lights. Writes the canvas' colour and depth. */
export class ForwardPass {
  readonly drawer: MeshDrawer
  private readonly device: Device
  private readonly materials: MaterialTable
  private readonly viewData = new Float32Array(VIEW.directional + MOST_DIRECTIONAL_LIGHTS * 8)
  private readonly viewBuffer: GpuBuffer

  constructor(device: Device) {
    this.device = device
    this.drawer = new MeshDrawer(device)
    this.materials = new MaterialTable(device)
    this.viewBuffer = new GpuBuffer(device, { role: 'uniform', usage: 'dynamic', data: this.viewData.byteLength })
  }

  run({ eye, lighting, drawList, materials }: Frame): void {
    const { gl, state } = this.device
    const { background } = lighting
    state.bindFramebuffer(null)
    state.setViewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight)
    state.setDepthWrite(true)
    gl.clearColor(toSrgb(background[0]), toSrgb(background[1]), toSrgb(background[2]), 1)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)

    this.viewData.set(eye.viewProjection as ArrayLike<number>, VIEW.viewProjection)
    this.viewData.set(eye.position as ArrayLike<number>, VIEW.cameraPosition)
    this.viewData[VIEW.directionalCount] = lighting.directionalCount
    this.viewData.set(lighting.ambient, VIEW.ambient)
    this.viewData.set(lighting.directional, VIEW.directional)
    this.viewBuffer.write(this.viewData)
    this.viewBuffer.bindBlock(BLOCKS.View)

    this.materials.update(materials)
    this.materials.texture.bind(SAMPLERS.materialTable)
    this.drawer.draw(drawList)
  }
}

function toSrgb(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055
}
