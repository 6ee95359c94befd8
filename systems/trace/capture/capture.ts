import { mat4, vec4 } from 'gl-matrix'
import type { ServiceKey } from '../../../ecs/plugin.ts'
import type { Runtime } from '../../../ecs/runtime.ts'
import type { Entity } from '../../../ecs/schema.ts'
import type { Geometry } from '../../../geometry/geometry.ts'
import { type Material, standardMaterial } from '../../../render/materials/material.ts'
import type { TraceInstances, TraceScene } from '../../../render/trace/scene.ts'
import type { Animation } from '../../animation/animation.ts'
import { Posing } from '../../spatial/posing.ts'
import { type Placements, readPlacement } from '../../static/placements.ts'
import { Scatter } from '../../static/plugin.ts'
import { worldMatrix } from '../../transform/pose.ts'
import { Mesh } from '../../visibility/components.ts'
import { Images } from './images.ts'
import { InstanceList, type Look } from './instance-list.ts'
import { Landscape } from './landscape.ts'
import { captureLights } from './lights.ts'
import { Materials, untraceableAs } from './materials.ts'
import { Shapes } from './shapes.ts'
import { captureSurroundings } from './surroundings.ts'

export interface CaptureOptions {
  /** A bit mask, as a camera's. Default all. */
  layers?: number
  /** Leaves out the meshes for which it is false. */
  includes?(entity: Entity): boolean
  /** The most texels around the sky. */
  skyWidth?: number
  /** Says nothing of what cannot be traced. */
  isQuiet?: boolean
}

/** By name, so that a world without characters does not ship their code. */
const ANIMATION = { name: 'animation' } as ServiceKey<Animation>

/** The world as it is now, as the tracers take it. */
export function captureScene(app: Runtime, options: CaptureOptions = {}): TraceScene {
  return new Capture(app, options).scene()
}

/** Takes down a world. Each geometry, material and character's pose is taken as it was when first met. */
export class Capture {
  private readonly app: Runtime
  private readonly options: CaptureOptions
  private readonly leftOut = new Set<string>()
  private readonly images = new Images()
  private readonly shapes = new Shapes()
  private readonly materials = new Materials(this.images, this.leftOut)
  private readonly landscape = new Landscape(this.images)
  private readonly defaultMaterial = standardMaterial()
  /** The shapes that were posed or painted for one entity, from its geometry. */
  private readonly ownShapes = new Map<Entity, { geometry: Geometry; shape: number }>()
  private partsInScene = 0
  // Scratch space.
  private readonly look: Look = { shape: 0, material: 0, castsShadow: 0, color: new Float64Array(4) }
  private readonly matrix = new Float64Array(16)
  private readonly placed = new Float64Array(16)
  private readonly tint = new Float64Array(4)
  private readonly sphere = new Float32Array(4)

  constructor(app: Runtime, options: CaptureOptions = {}) {
    this.app = app
    this.options = options
  }

  scene(): TraceScene {
    const { world, time } = this.app
    const instances = this.listInstances()
    const lights = captureLights(world, time.alpha)
    const surroundings = captureSurroundings(world, lights, this.options.skyWidth)
    if (!this.options.isQuiet) this.warn()
    this.partsInScene = this.partCount
    const { list, images } = this.materials
    return { shapes: [...this.shapes.list], images: [...images], materials: [...list], instances, lights, surroundings }
  }

  /** The instances as they are now, for the latest `scene()`; `null` if that lacks a shape or a material of theirs. */
  instances(): TraceInstances | null {
    const instances = this.listInstances()
    return this.partCount === this.partsInScene ? instances : null
  }

  private get partCount(): number {
    return this.shapes.list.length + this.materials.list.length
  }

  private listInstances(): TraceInstances {
    const entities = this.app.world.query(Mesh).filter((entity) => this.admits(entity))
    const list = new InstanceList(entities.reduce((sum, entity) => sum + (this.placementsOf(entity)?.count ?? 1), 0))
    try {
      for (const entity of entities) this.addMesh(list, entity)
    } finally {
      this.images.rest()
    }
    return list.finish()
  }

  private admits(entity: Entity): boolean {
    const { layers = -1, includes } = this.options
    const meshes = this.app.world.store(Mesh)
    const geometry = meshes.geometry.get(entity)
    if (!geometry?.indices.length || !meshes.visible[entity] || (meshes.layers[entity] & layers) === 0) return false
    if (this.placementsOf(entity) === null || includes?.(entity) === false) return false
    const kind = geometry.topology === 'triangles' ? untraceableAs(this.materialOf(entity)) : geometry.topology
    if (kind) this.leftOut.add(kind)
    return !kind
  }

  private addMesh(list: InstanceList, entity: Entity): void {
    const { look, matrix, placed, tint } = this
    const { world, time } = this.app
    const { color, castShadow } = world.store(Mesh)
    worldMatrix(world, entity, matrix, time.alpha)
    look.shape = this.shapeOf(entity)
    look.material = this.materials.indexOf(this.materialOf(entity))
    look.castsShadow = castShadow[entity]
    vec4.set(look.color, color.r[entity], color.g[entity], color.b[entity], color.a[entity])
    tint.fill(1)
    const placements = this.placementsOf(entity)
    if (!placements) list.add(look, matrix, tint)
    for (let index = 0; placements && index < placements.count; index++) {
      readPlacement(placements, index, placed, tint)
      mat4.multiply(placed, matrix, placed)
      list.add(look, placed, tint)
    }
  }

  private shapeOf(entity: Entity): number {
    const { app, shapes, landscape } = this
    const geometry = app.world.store(Mesh).geometry.get(entity) as Geometry
    const material = this.materialOf(entity)
    const own = this.ownShapes.get(entity)
    if (own?.geometry === geometry) return own.shape

    let shape: number
    if (this.isPosed(entity)) shape = shapes.add(app.service(ANIMATION).posedGeometry(entity) as Geometry)
    else if (landscape.paints(material))
      shape = shapes.add(geometry, landscape.colorsOf(geometry, material, this.matrix))
    else return shapes.indexOf(geometry)
    this.ownShapes.set(entity, { geometry, shape })
    return shape
  }

  private isPosed(entity: Entity): boolean {
    const { world } = this.app
    const poses = world.resource(Posing)
    return poses !== null && world.has(entity, poses.marker) && poses.pose(entity, this.sphere)
  }

  private materialOf(entity: Entity): Material {
    return this.app.world.store(Mesh).material.get(entity) ?? this.defaultMaterial
  }

  /** `undefined` for a mesh that is no scatter, and `null` for a scatter that has none. */
  private placementsOf(entity: Entity): Placements | null | undefined {
    const { world } = this.app
    if (world.registry.uses(Scatter) && world.has(entity, Scatter)) return world.store(Scatter).placements.get(entity)
  }

  private warn(): void {
    const { world, log } = this.app
    const { registry } = world
    if (registry.componentNamed.has('Emitter') && world.count(registry.component('Emitter')) > 0) {
      this.leftOut.add('particles')
    }
    if (this.leftOut.size > 0) log.warnOnce(`Tracing leaves out ${[...this.leftOut].sort().join(', ')}.`)
  }
}
