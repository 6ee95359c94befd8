import { vec3 } from 'gl-matrix'
import type { Runtime } from '../../../ecs/runtime.ts'
import type { Entity } from '../../../ecs/schema.ts'
import { LIGHT, LIGHT_KINDS } from '../../../render/lights/light-list.ts'
import type { Material } from '../../../render/materials/material.ts'
import type { Sky } from '../../../render/sky/sky.ts'
import { LIGHT_ROLES } from '../../../render/trace/scene.ts'
import { Tracer } from '../../../render/trace/tracer.ts'
import { Light } from '../../light/components.ts'
import { writeLightRecord } from '../../light/record.ts'
import { SurroundingsReader } from '../../light/surroundings.ts'
import { worldMatrix } from '../../transform/pose.ts'
import { Mesh } from '../../visibility/components.ts'
import { Capture } from '../capture/capture.ts'
import { captureLights } from '../capture/lights.ts'
import { captureSurroundings } from '../capture/surroundings.ts'
import { ChangeLog } from './change-log.ts'

/** Probes see no detail in the sky, and little light bounces off what cannot be traced. */
export const PROBE_CAPTURE = { skyWidth: 32, isQuiet: true }

/** A mesh's row: a sphere about it, its world matrix, its colour, and whether it casts shadows; then what it is made of. */
const MESH = {
  matrix: 4,
  color: 20,
  castsShadow: 23,
  geometry: 24,
  material: 25,
  materialVersion: 26,
  size: 27,
} as const

/** A tracer that follows the world. There are no dirty flags, so the world is compared with how it last was. */
export class WatchedScene {
  private readonly app: Runtime
  private readonly wakeNear: (sphere: Float32Array) => void
  private readonly lights: ChangeLog
  private readonly meshes: ChangeLog
  private readonly air: ChangeLog
  private readonly surroundings: SurroundingsReader
  private readonly matrix = new Float32Array(16)
  private readonly everywhere = Float32Array.of(0, 0, 0, Infinity)
  private sky: Sky | null = null
  /** Of the materials, when the tracer took them. */
  private versions = new WeakMap<Material, number>()
  private traced: { capture: Capture; tracer: Tracer } | null = null

  /** `wakeNear` is told of a sphere of x, y, z and radius around each change, before and after it. */
  constructor(app: Runtime, wakeNear: (sphere: Float32Array) => void) {
    this.app = app
    this.wakeNear = wakeNear
    this.lights = new ChangeLog(LIGHT.size, wakeNear)
    this.meshes = new ChangeLog(MESH.size, wakeNear)
    this.air = new ChangeLog(9, wakeNear)
    this.surroundings = new SurroundingsReader(app.world)
  }

  compare(): void {
    this.compareLights()
    this.compareMeshes()
    this.compareSurroundings()
  }

  /** Catches up with the changes. While all probes sleep nobody asks, and they cost no more. */
  tracer(): Tracer {
    const { world, time } = this.app
    const { lights, meshes, air } = this
    if (this.traced && meshes.hasChanged) {
      const instances = this.traced.capture.instances()
      if (instances) this.traced.tracer.setInstances(instances)
      else this.dropTracer()
    }
    if (!this.traced) {
      const capture = new Capture(this.app, PROBE_CAPTURE)
      this.traced = { capture, tracer: new Tracer(capture.scene()) }
      this.versions = new WeakMap()
      for (const material of world.store(Mesh).material.values)
        if (material) this.versions.set(material, material.version)
    } else if (lights.hasChanged || air.hasChanged) {
      const captured = captureLights(world, time.alpha)
      this.traced.tracer.setLights(captured)
      // A procedural sky follows the sun.
      if (air.hasChanged || this.sky?.source.values)
        this.traced.tracer.setSurroundings(captureSurroundings(world, captured, PROBE_CAPTURE.skyWidth))
    }
    lights.hasChanged = meshes.hasChanged = air.hasChanged = false
    return this.traced.tracer
  }

  /** Drops the tracer, and takes everything to have changed. */
  forget(): void {
    this.dropTracer()
    this.wakeNear(this.everywhere)
  }

  private dropTracer(): void {
    this.traced?.tracer.dispose()
    this.traced = null
  }

  private compareLights(): void {
    const { world } = this.app
    const { row } = this.lights
    const { role } = world.store(Light)
    const entities = world.query(Light)
    for (let index = 0; index < entities.length; index++) {
      if (role[entities[index]] === LIGHT_ROLES.direct) continue
      // A record starts with the sphere of its range.
      row.fill(0)
      writeLightRecord(world, entities[index], 1, row, 0)
      if (row[LIGHT.kind] === LIGHT_KINDS.directional) row.set(this.everywhere)
      this.lights.note(entities[index])
    }
    this.lights.close()
  }

  private compareMeshes(): void {
    const entities = this.app.world.query(Mesh)
    for (let index = 0; index < entities.length; index++) this.compareMesh(entities[index])
    this.meshes.close()
  }

  private compareMesh(entity: Entity): void {
    const { world } = this.app
    const { matrix } = this
    const { row } = this.meshes
    const { geometry, material, color, visible, castShadow } = world.store(Mesh)
    const bounds = geometry.get(entity)?.bounds
    if (!bounds || !visible[entity]) return
    worldMatrix(world, entity, matrix)
    vec3.transformMat4(row, bounds.center, matrix)
    let stretch = 0
    for (let at = 0; at < 12; at += 4)
      stretch = Math.max(stretch, matrix[at] ** 2 + matrix[at + 1] ** 2 + matrix[at + 2] ** 2)
    row[3] = bounds.radius * Math.sqrt(stretch)
    row.set(matrix, MESH.matrix)
    row[MESH.color] = color.r[entity]
    row[MESH.color + 1] = color.g[entity]
    row[MESH.color + 2] = color.b[entity]
    row[MESH.castsShadow] = castShadow[entity]
    row[MESH.geometry] = geometry.ids[entity]
    row[MESH.material] = material.ids[entity]
    const used = material.get(entity)
    row[MESH.materialVersion] = used?.version ?? 0
    if (used && (this.versions.get(used) ?? used.version) !== used.version) this.dropTracer()
    this.meshes.note(entity)
  }

  private compareSurroundings(): void {
    const { surroundings } = this
    const { row } = this.air
    surroundings.update(this.app.world)
    row.set(this.everywhere)
    row.set(surroundings.ambient, 4)
    row[7] = surroundings.skyIntensity
    row[8] = surroundings.skyRotation
    if (surroundings.sky === this.sky) this.air.note(0)
    this.sky = surroundings.sky
    this.air.close()
  }
}
