import { frustumPlanes } from '../../geometry/frustum.ts'
import { BLOCKS, SAMPLERS } from '../bindings.ts'
import { type DrawList, INSTANCE_TEXELS } from '../draw-list.ts'
import type { Frame } from '../frame.ts'
import { GpuBuffer } from '../gl/buffer.ts'
import { DataTexture } from '../gl/data-texture.ts'
import type { Device } from '../gl/device.ts'
import { Framebuffer } from '../gl/framebuffer.ts'
import { GpuTexture } from '../gl/texture.ts'
import { LIGHT, LIGHT_KINDS } from '../lights/light-list.ts'
import { everySecondBit, MOST_SHADOW_VIEWS, type ShadowedLight, ShadowPlan } from '../lights/shadow-plan.ts'
import { ShadowFitter } from '../lights/shadow-views.ts'
import { variantOf } from '../materials/variant.ts'
import type { DrawStyle } from '../mesh-drawer.ts'
import type { Quality } from '../quality.ts'
import { CasterDigest } from './caster-digest.ts'
import type { PassContext } from './context.ts'

/** The floats of a ShadowView in shadows.glsl. */
const VIEW = 24
const NEAR_PLANE_OFFSET = 19
/** An area light's shadow is cast from its middle; a wider filter stands in for its extent. */
const AREA_SOFTENING = 2.5

/** Reads the lights and their casters. Writes the shadow atlas, the Shadows block, and each light's shadow views. */
export class ShadowPass {
  private readonly context: PassContext
  private readonly plan = new ShadowPlan()
  private readonly fitter = new ShadowFitter()
  private readonly digest = new CasterDigest()
  private readonly planes = new Float32Array(24)
  private readonly views = new Float32Array(MOST_SHADOW_VIEWS * VIEW)
  private readonly viewWords = new Uint32Array(this.views.buffer)
  /** For each view, a digest of what its tile shows; NaN where that is not known. */
  private readonly drawn = new Float64Array(MOST_SHADOW_VIEWS).fill(Number.NaN)
  private readonly buffer: GpuBuffer
  private readonly instances: DataTexture
  private readonly style: DrawStyle
  private atlas!: GpuTexture
  private target: Framebuffer | undefined
  private viewCount = 0

  constructor(context: PassContext) {
    const { device } = context
    this.context = context
    this.buffer = new GpuBuffer(device, { role: 'uniform', usage: 'dynamic', data: this.views.byteLength })
    this.instances = new DataTexture(device, 'rgba32ui')
    this.style = casterStyle(device)
    // Shaders need something bound, even with no shadows.
    this.allocate(1)
  }

  run(frame: Frame, quality: Quality): void {
    const { plan } = this
    plan.count = 0
    if (quality.shadowAtlas > 0) plan.choose(frame, quality.cascades)
    // Once there has been a shadow the atlas stays, since lights come into view and leave it all the time.
    const size = Math.min(quality.shadowAtlas, this.context.device.maxTextureSize) || 1
    if (size !== this.atlas.width && (plan.count > 0 || this.atlas.width > 1)) this.allocate(size)

    this.viewCount = 0
    let filled = 0
    for (let index = 0; index < plan.count; index++) {
      const light = plan.lights[index]
      const tile = plan.tileOf(light) * size
      for (let face = 0; face < light.viewCount; face++) {
        this.renderView(
          frame,
          light,
          face,
          everySecondBit(filled),
          everySecondBit(filled >> 1),
          tile,
          quality.shadowTaps,
        )
        filled += tile * tile
      }
    }
    // The tiles of views that are gone may be drawn over by others.
    this.drawn.fill(Number.NaN, this.viewCount)
    if (this.viewCount > 0) this.buffer.write(this.views)
  }

  bind(): void {
    this.buffer.bindBlock(BLOCKS.Shadows)
    this.atlas.bind(SAMPLERS.shadowAtlas)
  }

  private renderView(
    frame: Frame,
    light: ShadowedLight,
    face: number,
    x: number,
    y: number,
    tile: number,
    taps: number,
  ): void {
    const { fitter, views, planes } = this
    const { lights, start, viewCount, isSun } = light
    const softness =
      lights[start + LIGHT.softness] * (lights[start + LIGHT.kind] === LIGHT_KINDS.area ? AREA_SOFTENING : 1)
    // Room at the edge of the tile for the filter, and for the lift along the normal.
    const border = Math.min(Math.ceil((softness * taps) / 2) + 2, tile / 4)
    if (isSun) fitter.cascade(lights, start, frame.eye, face, viewCount, tile, border)
    else fitter.lamp(lights, start, face, viewCount, tile, border)

    const view = this.viewCount++
    const at = view * VIEW
    views.set(fitter.matrix, at)
    views[at + 16] = (x + tile / 2) / this.atlas.width
    views[at + 17] = (y + tile / 2) / this.atlas.width
    views[at + 18] = tile / 2 / this.atlas.width
    views[at + 19] = 1 - 1 / tile
    views[at + 20] = fitter.texel
    views[at + 21] = softness
    views[at + 22] = lights[start + LIGHT.bias]
    views[at + 23] = fitter.far

    frustumPlanes(planes, fitter.matrix)
    if (isSun) planes[NEAR_PLANE_OFFSET] = 1e30
    const casters = frame.casters(planes)
    const digest = this.digest.of(this.viewWords, at, at + 20, casters, frame, this.context.programs.edits)
    if (digest === this.drawn[view]) return
    this.drawn[view] = digest
    this.drawTile(casters, x, y, tile)
  }

  private drawTile(casters: DrawList, x: number, y: number, tile: number): void {
    const { device, drawer, viewBlock } = this.context
    const { gl, state } = device
    this.target?.bind()
    state.setViewport(x, y, tile, tile)
    state.setDepthWrite(true)
    gl.enable(gl.SCISSOR_TEST)
    gl.scissor(x, y, tile, tile)
    gl.clear(gl.DEPTH_BUFFER_BIT)
    gl.disable(gl.SCISSOR_TEST)
    device.work.shadowViews++

    viewBlock.upload(this.fitter.matrix)
    this.instances.upload(casters.rows, casters.rowCount * INSTANCE_TEXELS)
    // A rasteriser rounds the corners of triangles, which tilts a large floor by a texel or so where it nears the light.
    gl.enable(gl.POLYGON_OFFSET_FILL)
    gl.polygonOffset(1, 0)
    for (let index = 0; index < casters.batchCount; index++) {
      if (casters.batches[index].pipeline.castsShadow) drawer.draw(casters.batches[index], this.instances, this.style)
    }
    gl.disable(gl.POLYGON_OFFSET_FILL)
  }

  private allocate(size: number): void {
    const { device } = this.context
    this.target?.dispose()
    this.atlas?.dispose()
    this.atlas = new GpuTexture(device, { format: 'depth24', width: size, height: size, filter: 'linear' })
    this.target = size > 1 ? new Framebuffer(device, { depth: this.atlas }) : undefined
    this.drawn.fill(Number.NaN)
  }
}

function casterStyle({ gl, state }: Device): DrawStyle {
  // Both sides cast, so that a wall of one plane shades from either.
  const depthOnly = { blend: null, depthTest: gl.LEQUAL, depthWrite: true, cullBackFaces: false }
  return {
    describe: (pipeline, geometry) => variantOf(pipeline, geometry, true),
    prepare() {
      state.apply(depthOnly)
      // A user's shader may read shadows while it casts one, and GL refuses to read what it is drawing to.
      state.bindTexture(SAMPLERS.shadowAtlas, gl.TEXTURE_2D, null)
    },
  }
}
