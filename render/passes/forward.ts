import { toSrgb } from '../../ecs/color.ts'
import { type DrawList, INSTANCE_TEXELS } from '../draw-list.ts'
import { type Frame, TONE_MAPPINGS } from '../frame.ts'
import { DataTexture } from '../gl/data-texture.ts'
import { writesDepth } from '../materials/blending.ts'
import type { Variant } from '../programs.ts'
import backdropShader from '../shaders/post/backdrop.glsl'
import type { SkyPass } from '../sky/sky-pass.ts'
import type { PassContext } from './context.ts'

/** Reads the draw list, the lights, the shadow atlas and the sky. Writes the bound target's colour and depth. */
export class ForwardPass {
  readonly instances: DataTexture
  private readonly context: PassContext
  private backdrop: Variant | undefined

  constructor(context: PassContext) {
    this.context = context
    this.instances = new DataTexture(context.device, 'rgba32ui')
  }

  /** Call it before anything asks for casters, which overwrites the rows. */
  upload({ drawList }: Frame): void {
    this.instances.upload(drawList.rows, drawList.rowCount * INSTANCE_TEXELS)
  }

  run(frame: Frame, sky: SkyPass | null, drawsToCanvas: boolean): void {
    const { drawer } = this.context
    const { batches, batchCount } = frame.drawList
    const isCleared = this.clear(frame, drawsToCanvas)

    // The background goes behind the solid things after they are drawn, so that hidden pixels of it cost nothing.
    const solids = countSolids(frame.drawList)
    for (let index = 0; index < solids; index++) drawer.draw(batches[index], this.instances)
    if (sky && frame.surroundings.showSky) sky.drawBackground(frame)
    else if (!isCleared) this.drawBackdrop(frame)
    for (let index = solids; index < batchCount; index++) drawer.draw(batches[index], this.instances)
  }

  /** Tells whether that gave the background its right colour. */
  private clear({ eye, surroundings: { background } }: Frame, drawsToCanvas: boolean): boolean {
    const { gl, state } = this.context.device
    const { exposure } = eye
    if (drawsToCanvas)
      gl.clearColor(
        toSrgb(background[0] * exposure),
        toSrgb(background[1] * exposure),
        toSrgb(background[2] * exposure),
        1,
      )
    else gl.clearColor(background[0], background[1], background[2], 1)
    state.setDepthWrite(true)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)

    const curve = TONE_MAPPINGS[eye.toneMapping]
    const fits = Math.max(background[0], background[1], background[2]) * exposure <= 1
    return !drawsToCanvas || curve === 'none' || (curve === 'faithful' && fits)
  }

  private drawBackdrop({ surroundings }: Frame): void {
    const { context } = this
    this.backdrop ??= context.programs.variant({ shader: backdropShader })
    const program = context.use(this.backdrop)
    if (program) context.device.gl.uniform3fv(program.location('background'), surroundings.background)
    context.fill(this.backdrop, context.behindAll)
  }
}

/** How many batches come before the first that blends or leaves the depth alone. */
export function countSolids({ batches, batchCount }: DrawList): number {
  for (let index = 0; index < batchCount; index++) {
    const { ordering, depth } = batches[index].pipeline
    if (ordering !== 'none' || !writesDepth(depth)) return index
  }
  return batchCount
}
