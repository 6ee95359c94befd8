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

/** Runs a frame's passes in order. Those that are off are not even made. */
export class FramePasses {
  readonly context: PassContext
  readonly lights: GpuLights
  post: PostPass | null = null
  private readonly materials: MaterialTable
  private readonly shadows: ShadowPass
  private readonly forward: ForwardPass
  private readonly noSky: GpuTexture
  private sky: SkyPass | null = null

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
    this.match(frame, quality)
    const { sky, post } = this
    context.programs.refresh()
    context.textures.anisotropy = quality.anisotropy
    context.viewBlock.describe(frame, post === null)
    this.materials.update(frame.materials)
    this.materials.texture.bind(SAMPLERS.materialTable)
    this.forward.upload(frame)

    this.shadows.run(frame, quality)
    context.viewBlock.upload(frame.eye.viewProjection)
    this.lights.upload(frame, sky?.map.levels ?? 0, quality.shadowTaps)
    sky?.prefilter(frame)
    const skyMap = sky?.map ?? this.noSky
    skyMap.bind(SAMPLERS.skyMap)

    if (post) post.scene.bind()
    else context.bindCanvas()
    this.forward.run(frame, sky, post === null)
    post?.run(frame.eye, quality.bloom)
  }

  /** Makes and drops the passes that come and go. */
  private match({ surroundings }: Frame, quality: Quality): void {
    if (surroundings.sky !== (this.sky?.sky ?? null)) {
      this.sky?.dispose()
      this.sky = null
      this.sky = surroundings.sky?.createPass(this.context) ?? null
    }
    const isHdr = quality.hdr && this.context.device.drawsFloats
    if (this.post && !(isHdr && this.post.suits(quality.antialias))) {
      this.post.dispose()
      this.post = null
    }
    if (isHdr) this.post ??= new PostPass(this.context, quality.antialias)
  }
}
