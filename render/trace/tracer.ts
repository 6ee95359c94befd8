import { ColonnadeError, checkNumber } from '../../ecs/errors.ts'
import { sharedWorkspace } from '../../geometry/triangle-tree/workspace.ts'
import { Blocks, vector, type Words, writeRecord } from './blocks.ts'
import { cameraRays } from './camera-rays.ts'
import { type Kernel, linkKernel, type Records } from './link-kernel.ts'
import type { Tile, TraceImage, TraceInstances, TraceLights, TraceScene, TraceSurroundings } from './scene.ts'
import { type InstanceParts, storeInstances } from './store-instances.ts'
import { storeLights } from './store-lights.ts'
import { storeMaterials } from './store-materials.ts'
import { StoredShape } from './store-shapes.ts'
import { storeSky } from './store-sky.ts'

/** The floats that `traceProbeRays` takes and gives for each ray. */
const PROBE_RAY_FLOATS = 6
const PROBE_FINDING_FLOATS = 12

const TILE_COUNTS = ['x', 'y', 'width', 'height', 'firstSample', 'sampleCount', 'bounces'] as const

/** Traces rays through a scene, on the thread that calls it. */
export class Tracer {
  private readonly space = sharedWorkspace()
  private readonly fixed = new Blocks()
  /** The blocks of each part that can be replaced. */
  private readonly replaceable = new Map<keyof Records, Blocks>()
  private readonly kernel: Kernel
  private readonly records: Records
  private readonly parts: InstanceParts
  private sky: TraceImage | null = null
  private isDisposed = false

  constructor(scene: TraceScene) {
    try {
      const { kernel, records } = linkKernel(this.fixed)
      this.kernel = kernel
      this.records = records
      this.parts = {
        shapes: scene.shapes.map((shape) => new StoredShape(this.fixed, shape)),
        materials: storeMaterials(this.fixed, scene.materials, scene.images),
        place: kernel.placeInstances,
      }
      this.setInstances(scene.instances)
      this.setLights(scene.lights)
      this.setSurroundings(scene.surroundings)
    } catch (error) {
      this.dispose()
      throw error
    }
  }

  /** They may use only the shapes and materials that the tracer was made with. */
  setInstances(instances: TraceInstances): void {
    this.replace('instances', (blocks) => storeInstances(blocks, instances, this.parts))
  }

  setLights(lights: TraceLights): void {
    this.replace('lights', (blocks) => storeLights(blocks, lights))
  }

  /** The sky is read again only if it is another object. */
  setSurroundings({ ambient, background, sky, fog, fogColor, fogShape }: TraceSurroundings): void {
    this.checkAlive()
    if (sky !== this.sky) this.replace('sky', (blocks) => storeSky(blocks, sky))
    this.sky = sky
    const vectors = [ambient, background ?? ambient, fogColor, fogShape].flatMap(vector)
    writeRecord(this.space.heap, this.records.surroundings, vectors, [fog, background !== null])
  }

  /** `light` is the sum of the samples: r, g, b for each pixel, in rows from the top. */
  traceTile(tile: Tile): { light: Float32Array; rays: number } {
    this.checkAlive()
    const { space, kernel } = this
    const counts = TILE_COUNTS.map((name) =>
      checkNumber(`A tile's "${name}"`, tile[name], { integer: true, min: 0, max: 2 ** 30 }),
    )
    const length = tile.width * tile.height * 3
    const sums = space.borrow(length)
    const floats = [...cameraRays(tile), tile.clamp || Infinity]
    writeRecord(space.heap, this.records.job, floats, [tile.mode === 'path', ...counts, tile.seed])
    kernel.takeRayCount()
    kernel.traceTile(sums)
    return { light: space.heap.floats.slice(sums >> 2, (sums >> 2) + length), rays: kernel.takeRayCount() }
  }

  /**
   * A ray is an origin and a unit direction. What it finds is written to `out`:
   *
   *   0 the light sent back: emission, and diffuse light from all but 'direct' lights; for a miss, the surroundings
   *   3 the distance: negative for the back of a single-sided surface, Infinity for a miss
   *   4 diffuse albedo r, g, b      8 the unit normal, on the ray's side
   */
  traceProbeRays(rays: Float32Array, count: number, out: Float32Array, seed: number): void {
    this.checkAlive()
    const max = Math.floor(Math.min(rays.length / PROBE_RAY_FLOATS, out.length / PROBE_FINDING_FLOATS))
    checkNumber('The count of probe rays', count, { integer: true, min: 0, max })
    const findings = this.space.borrow(count * (PROBE_FINDING_FLOATS + PROBE_RAY_FLOATS))
    const end = (findings >> 2) + count * PROBE_FINDING_FLOATS
    const { floats } = this.space.heap
    floats.set(rays.subarray(0, count * PROBE_RAY_FLOATS), end)
    this.kernel.traceProbeRays(end * 4, count, findings, seed)
    out.set(floats.subarray(findings >> 2, end))
  }

  /** Frees the tracer's memory now, rather than when it is collected. Calling it again does nothing. */
  dispose(): void {
    this.isDisposed = true
    for (const blocks of [this.fixed, ...this.replaceable.values()]) blocks.free()
  }

  /** If `store` throws, the part stays as it was. */
  private replace(part: keyof Records, store: (blocks: Blocks) => Words): void {
    this.checkAlive()
    const blocks = new Blocks()
    try {
      writeRecord(this.space.heap, this.records[part], [], store(blocks))
    } catch (error) {
      blocks.free()
      throw error
    }
    this.replaceable.get(part)?.free()
    this.replaceable.set(part, blocks)
  }

  private checkAlive(): void {
    if (this.isDisposed) throw new ColonnadeError('DISPOSED', 'This tracer was disposed of. Make a new one.')
  }
}
