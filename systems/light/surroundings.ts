import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import type { Surroundings } from '../../render/frame.ts'
import type { Sky } from '../../render/sky/sky.ts'
import { Environment } from './components.ts'

type Columns = Store<typeof Environment.schema>

/** The world's first Environment, in the form that the renderer takes. */
export class SurroundingsReader implements Surroundings {
  readonly background = new Float32Array(3)
  readonly ambient = new Float32Array(3)
  readonly fogColor = new Float32Array(3)
  readonly fogShape = new Float32Array(3)
  sky: Sky | null = null
  showSky = true
  skyIntensity = 1
  skyRotation = 0
  skyBlur = 0
  fog = 0
  private readonly defaults: Columns

  constructor(world: World) {
    this.defaults = world.registry.defaultsOf(Environment) as Columns
  }

  update(world: World): void {
    // Asking a world that has never had one would give it the columns.
    const entity = world.registry.uses(Environment) ? world.first(Environment) : null
    this.read(entity === null ? this.defaults : world.store(Environment), entity ?? 0)
  }

  private read(columns: Columns, row: Entity): void {
    copyColor(this.background, columns.background, row)
    copyColor(this.ambient, columns.ambient, row)
    copyColor(this.fogColor, columns.fogColor, row)
    this.sky = columns.sky.get(row)
    this.showSky = columns.showSky[row] !== 0
    this.skyIntensity = columns.skyIntensity[row]
    this.skyRotation = columns.skyRotation[row]
    this.skyBlur = columns.skyBlur[row]
    this.fog = columns.fog[row]
    this.fogShape[0] = columns.fogNear[row]
    this.fogShape[1] = columns.fogFar[row]
    this.fogShape[2] = columns.fogDensity[row]
  }
}

function copyColor(out: Float32Array, { r, g, b }: Columns['ambient'], row: Entity): void {
  out[0] = r[row]
  out[1] = g[row]
  out[2] = b[row]
}
