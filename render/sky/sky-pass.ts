import { vec3 } from 'gl-matrix'
import { FIRST_FREE_UNIT } from '../bindings.ts'
import type { Frame } from '../frame.ts'
import { Framebuffer } from '../gl/framebuffer.ts'
import type { Program } from '../gl/program.ts'
import { GpuTexture } from '../gl/texture.ts'
import type { TextureLease } from '../gpu-textures.ts'
import { LIGHT } from '../lights/light-list.ts'
import type { PassContext } from '../passes/context.ts'
import type { Shader } from '../preprocessor/shader.ts'
import type { Variant } from '../programs.ts'
import backgroundShader from '../shaders/sky/background.glsl'
import captureShader from '../shaders/sky/capture.glsl'
import prefilterShader from '../shaders/sky/prefilter.glsl'
import type { Texture } from '../texture.ts'
import type { Sky } from './sky.ts'

export interface SkySource {
  /** Defines `vec3 skyRadiance(vec3 direction, bool asBackground)`. */
  readonly shader: Shader
  readonly texture?: Texture
  /** The shader's `skyValues`. */
  readonly values?: Float32Array
  /** The side of the sharpest reflection's cube. */
  readonly size: number
  readonly followsSun: boolean
}

/** The side of the roughest level, which also serves as the light on a matt surface. */
const ROUGHEST_SIZE = 8
/** The sun may move this far, in radians, before the sky's light is filtered again. */
const SUN_TOLERANCE = 0.01

/** Reads a sky. Writes `map`, whose levels hold it as ever rougher surfaces mirror it, and the background. */
export class SkyPass {
  readonly sky: Sky
  readonly map: GpuTexture
  private readonly context: PassContext
  private readonly captured: GpuTexture
  private readonly lease: TextureLease | undefined
  /** The six faces of `captured`, then those of each level of `map`. */
  private readonly faces: Framebuffer[]
  private readonly capture: Variant
  private readonly filter: Variant
  private readonly background: Variant
  private readonly sun = new Float32Array(3)
  private readonly filteredSun = new Float32Array(3)
  private filteredVersion = -1

  constructor(context: PassContext, sky: Sky) {
    const { device, programs, textures } = context
    const { shader, texture, size } = sky.source
    this.sky = sky
    this.context = context
    this.lease = texture && textures.acquire(texture, true)
    const format = device.drawsFloats ? 'rgba16f' : 'srgba8'
    const cube = { kind: 'cube', format, width: size, height: size, filter: 'linear' } as const
    this.captured = new GpuTexture(device, { ...cube, levels: Math.log2(size) + 1 })
    this.map = new GpuTexture(device, { ...cube, levels: Math.log2(size / ROUGHEST_SIZE) + 1 })
    this.faces = Array.from({ length: 6 * (1 + this.map.levels) }, (_, index) => {
      const level = Math.floor(index / 6) - 1
      return new Framebuffer(device, {
        colors: [level < 0 ? this.captured : this.map],
        face: index % 6,
        level: Math.max(level, 0),
      })
    })

    const shared = { library: { sky: shader }, defines: { CUBE: texture?.kind === 'cube' }, samplers: ['source'] }
    this.capture = programs.variant({ shader: captureShader, ...shared })
    this.background = programs.variant({ shader: backgroundShader, ...shared })
    this.filter = programs.variant({ shader: prefilterShader, samplers: ['source'] })
  }

  /** Brings `map` up to date, if the sky has changed. The Lights block must hold this frame's sun. */
  prefilter(frame: Frame): void {
    if (!this.hasChanged(frame)) return
    const { context, captured, map } = this
    this.drawFaces(this.capture, this.useWithSource(this.capture), 0)
    captured.select()
    context.device.gl.generateMipmap(captured.target)

    captured.bind(FIRST_FREE_UNIT)
    const program = context.use(this.filter)
    for (let level = 0; level < map.levels; level++) {
      // The inverse of the curve in `surroundings`, which gives more levels to the smoother surfaces.
      context.setNumber(program, 'roughness', 1 - Math.sqrt(1 - level / (map.levels - 1)))
      context.setNumber(program, 'samples', level === 0 ? 1 : Math.min(256, 2048 / (map.width >> level)))
      this.drawFaces(this.filter, program, 6 * (level + 1))
    }
  }

  drawBackground({ surroundings }: Frame): void {
    const { context } = this
    context.setNumber(this.useWithSource(this.background), 'blur', surroundings.skyBlur)
    context.fill(this.background, context.behindAll)
  }

  dispose(): void {
    for (const part of [...this.faces, this.captured, this.map]) part.dispose()
    if (this.lease) this.context.textures.release(this.lease)
  }

  private hasChanged({ suns, surroundings }: Frame): boolean {
    const { texture, followsSun } = this.sky.source
    const { sun } = this
    if (followsSun) {
      // As the sky sees it: turning the sky under a sun that stays put changes the sky.
      const cos = Math.cos(surroundings.skyRotation)
      const sin = Math.sin(surroundings.skyRotation)
      for (let axis = 0; axis < 3; axis++) sun[axis] = suns.count > 0 ? suns.data[LIGHT.forward + axis] : 0
      vec3.set(sun, cos * sun[0] - sin * sun[2], sun[1], sin * sun[0] + cos * sun[2])
    }
    const version = this.context.programs.edits + (texture?.version ?? 0)
    if (version === this.filteredVersion && vec3.squaredDistance(sun, this.filteredSun) < SUN_TOLERANCE ** 2)
      return false
    this.filteredVersion = version
    this.filteredSun.set(sun)
    return true
  }

  private useWithSource(variant: Variant): Program | null {
    const { context, lease } = this
    const { values } = this.sky.source
    const program = context.use(variant)
    if (lease) context.textures.bind(lease, FIRST_FREE_UNIT)
    if (program && values) context.device.gl.uniform4fv(program.location('skyValues'), values)
    return program
  }

  private drawFaces(variant: Variant, program: Program | null, first: number): void {
    for (let face = 0; program && face < 6; face++) {
      this.faces[first + face].bind()
      this.context.device.gl.uniform1i(program.location('face'), face)
      this.context.fill(variant)
    }
  }
}
