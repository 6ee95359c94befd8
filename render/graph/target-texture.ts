import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { Device, TargetBinder } from '../gl/device.ts'
import type { TextureFormat } from '../gl/formats.ts'
import { GpuTexture } from '../gl/texture.ts'
import type { Pipeline } from '../materials/pipeline.ts'
import { Texture } from '../texture.ts'
import { checkTargetName } from './pass-shader.ts'

/** Binds a target in its own place. Where there is none, as in a shadow map, it is one black texel. */
class TargetProxy extends GpuTexture {
  private readonly name: string
  private readonly binder: TargetBinder

  constructor(device: Device, format: TextureFormat, name: string, binder: TargetBinder) {
    super(device, { format, width: 1, height: 1 })
    this.name = name
    this.binder = binder
    binder.countReader(1)
  }

  override bind(unit: number): void {
    if (!this.binder.bindTarget(this.name, unit)) super.bind(unit)
  }

  protected override destroy(gl: WebGL2RenderingContext): void {
    this.binder.countReader(-1)
    super.destroy(gl)
  }
}

class TargetTexture extends Texture {
  readonly targetName: string

  constructor(name: string) {
    super({ source: new Uint8Array(4), width: 1, height: 1, mips: false })
    this.targetName = checkTargetName(name)
  }

  override allocate(device: Device, format: TextureFormat): GpuTexture {
    if (device.targetBinder) return new TargetProxy(device, format, this.targetName, device.targetBinder)
    throw new ColonnadeError(
      'MISSING_PLUGIN',
      `A material reads the target ${show(this.targetName)}, which needs app.use(passesPlugin).`,
    )
  }
}

/** A texture through which a material reads a target of the view that it is drawn in, such as `'depth'` or `'color'`. */
export function targetTexture(name: string): Texture {
  return new TargetTexture(name)
}

/** Not by `instanceof`, which would put `Texture` into every game with a pass. */
export function targetsReadBy({ textures }: Pipeline): string[] {
  return textures.flatMap(({ texture }) => (texture as Partial<TargetTexture>).targetName ?? [])
}
