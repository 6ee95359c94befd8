import type { ColonnadeError } from '../../ecs/errors.ts'
import type { Device } from '../gl/device.ts'
import type { Program } from '../gl/program.ts'
import type { DrawState } from '../gl/state.ts'
import { GpuTextures } from '../gpu-textures.ts'
import { MeshDrawer } from '../mesh-drawer.ts'
import { Programs, type Variant } from '../programs.ts'
import { ViewBlock } from '../view-block.ts'

/** What the passes of one device share. */
export class PassContext {
  readonly device: Device
  readonly programs: Programs
  readonly textures: GpuTextures
  readonly drawer: MeshDrawer
  readonly viewBlock: ViewBlock
  /** For a full-screen draw that replaces every pixel. */
  readonly overwrite: DrawState
  /** For one that fills only the pixels where nothing has been drawn. */
  readonly behindAll: DrawState

  constructor(device: Device, report: (failure: ColonnadeError) => void) {
    this.device = device
    this.programs = new Programs(device, report)
    this.textures = new GpuTextures(device, report)
    this.drawer = new MeshDrawer(device, this.programs, this.textures)
    this.viewBlock = new ViewBlock(device)
    this.overwrite = { blend: null, depthTest: device.gl.ALWAYS, depthWrite: false, cullBackFaces: false }
    this.behindAll = { ...this.overwrite, depthTest: device.gl.LEQUAL }
  }

  /** Makes a variant's program the current one, so that its uniforms can be set. */
  use(variant: Variant): Program | null {
    variant.program?.use()
    return variant.program
  }

  /** Sets a `float` uniform of a program that is in use. */
  setNumber(program: Program | null, name: string, value: number): void {
    if (program) this.device.gl.uniform1f(program.location(name), value)
  }

  /** Covers the bound target with a program that includes fullscreen.glsl. */
  fill(variant: Variant, drawState = this.overwrite): void {
    const { gl, state, work } = this.device
    if (!this.use(variant)) return
    state.apply(drawState)
    state.bindVertexArray(null)
    gl.drawArrays(gl.TRIANGLES, 0, 3)
    work.fullscreenDraws++
  }

  bindCanvas(): void {
    const { gl, state } = this.device
    state.bindFramebuffer(null)
    state.setViewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight)
  }
}
