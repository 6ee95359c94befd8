import type { ColonnadeError } from '../../ecs/errors.ts'
import { BLOCKS, SAMPLERS } from '../bindings.ts'
import type { Frame } from '../frame.ts'
import { GpuBuffer } from '../gl/buffer.ts'
import type { Device } from '../gl/device.ts'
import { GpuTexture } from '../gl/texture.ts'
import { GpuLights } from '../lights/gpu-lights.ts'
import { MaterialTable } from '../materials/material-table.ts'
import type { Quality } from '../quality.ts'
import type { SkyPass } from '../sky/sky-pass.ts'
import { PassContext } from './context.ts'
import { ForwardPass } from './forward.ts'
import { PostPass } from './post.ts'
import { ShadowPass } from './shadows.ts'

/** The most bytes that WebGL2 guarantees to a uniform block. */
const LARGEST_BLOCK = 16_384

/** Runs the passes that every game has, in a fixed order. Those that are off are not even made. */
export class FramePasses {
  readonly context: PassContext
  readonly lights: GpuLights
  readonly forward: ForwardPass
  sky: SkyPass | null = null
  post: PostPass | null = null
  private readonly materials: MaterialTable
  private readonly shadows: ShadowPass
  private readonly noSky: GpuTexture

  constructor(device: Device, report: (failure: ColonnadeError) => void) {
    this.context = new PassContext(device, report)
    this.lights = new GpuLights(device)
    this.materials = new MaterialTable(device)
    this.shadows = new ShadowPass(this.context)
    this.forward = new ForwardPass(this.context)
    this.noSky = new GpuTexture(device, { kind: 'cube', format: 'rgba8', width: 1, height: 1 })
    // Users' shaders may read these blocks in the first shadow pass, before they are filled.
    const blank = new GpuBuffer(device, { role: 'uniform', data: LARGEST_BLOCK })
    blank.bindBlock(BLOCKS.Lights)
    blank.bindBlock(BLOCKS.Shadows)
  }

  run(frame: Frame, quality: Quality): void {
    const { context } = this
    const { gl, drawsFloats } = context.device
    const isHdr = quality.hdr && drawsFloats
    if (!(isHdr && this.post?.suits(quality.antialias))) this.dropPost()
    if (isHdr) this.post ??= new PostPass(context, quality.antialias)
    this.prepare(frame, quality, gl.drawingBufferWidth, gl.drawingBufferHeight, !isHdr)

    if (this.post) this.post.scene.bind()
    else context.bindCanvas()
    this.forward.run(frame, this.sky, !isHdr)
    this.post?.run()
  }

  /** Makes all that a view's shaders read: the tables, the shadow maps and the sky's light. */
  prepare(frame: Frame, quality: Quality, width: number, height: number, drawsToCanvas: boolean): void {
    const { context } = this
    if (frame.surroundings.sky !== (this.sky?.sky ?? null)) {
      this.sky?.dispose()
      this.sky = null
      this.sky = frame.surroundings.sky?.createPass(context) ?? null
    }
    context.programs.refresh()
    context.textures.anisotropy = quality.anisotropy
    context.viewBlock.describe(frame, width, height, drawsToCanvas)
    this.materials.update(frame.materials)
    this.materials.texture.bind(SAMPLERS.materialTable)
    this.forward.upload(frame)

    this.shadows.run(frame, quality)
    this.lights.upload(frame, this.sky?.map.levels ?? 0, quality.shadowTaps)
    this.bindPrepared(frame)
    this.sky?.prefilter(frame)
  }

  bindPrepared({ eye }: Frame): void {
    this.context.viewBlock.upload(eye.viewProjection)
    this.materials.texture.bind(SAMPLERS.materialTable)
    this.shadows.bind()
    this.lights.bind()
    const skyMap = this.sky?.map ?? this.noSky
    skyMap.bind(SAMPLERS.skyMap)
  }

  dropPost(): void {
    this.post?.dispose()
    this.post = null
  }
}
