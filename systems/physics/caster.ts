import { vec3 } from 'gl-matrix'
import { ColonnadeError, checkOptions, show } from '../../ecs/errors.ts'
import type { Entity, Vec3 } from '../../ecs/schema.ts'
import type { RayInput } from '../../geometry/triangle-tree/rays.ts'
import { Question, type Segment } from '../spatial/questions.ts'
import { Hit } from '../spatial/results.ts'
import { Shape } from '../spatial/shape.ts'
import { type CastOptions, type CastShape, readShape } from './casts.ts'
import { checkVector } from './check-vector.ts'
import type { Host } from './host.ts'
import type { Link } from './links.ts'
import { take } from './poses.ts'
import { COLLIDER } from './rows.ts'
import { LARGEST } from './rules.ts'
import { createShape } from './shapes.ts'
import type { Simulation } from './simulation.ts'
import { castAtTerrain } from './terrain/cast.ts'
import { siteOf } from './terrain/site.ts'

const OPTIONS = ['far', 'layers', 'ignore']

/** Casts rays and shapes. It changes nothing in Rapier, so asking once a frame cannot make a replay diverge. */
export class Caster {
  private readonly host: Host
  private readonly question = new Question(new Shape())
  private readonly groundReach = { far: 0 }
  private readonly ray = { origin: [0, 0, 0] as Vec3, direction: [0, 0, 0] as Vec3 }
  private layers = 0
  private ignored: Entity = 0

  constructor(host: Host) {
    this.host = host
  }

  castRay(ray: RayInput | Segment, hit: Hit, options: CastOptions): boolean {
    const simulation = this.aim(ray, hit, options)
    if (!simulation) return false
    const { solver, tiles } = simulation
    const { origin, direction } = this.ray
    let far = Math.min(this.question.far, LARGEST)
    const found = solver.broadPhase.castRayAndGetNormal(
      solver.narrowPhase,
      solver.bodies,
      solver.colliders,
      solver.vector(origin),
      solver.vector(direction, 1),
      far,
      true,
      0,
      undefined,
      undefined,
      undefined,
      this.admitsHandle,
    )
    let isHit = found !== undefined
    if (found) {
      far = found.time_of_impact()
      this.begin(hit, this.linkOf(found.colliderHandle()) as Link, far)
      found.normal(solver.answer)
      found.free()
      vec3.scaleAndAdd(hit.point, origin, direction, far)
      if (far > 0) take(hit.normal, solver.answer, 0)
    }
    // A terrain answers for itself, where there are no tiles too.
    for (let index = 0; index < tiles.patches.length; index++) {
      const { link } = tiles.patches[index]
      const site = this.admits(link) ? siteOf(this.host.columns.app, link.entity) : undefined
      if (!site) continue
      this.groundReach.far = Math.min(far, site.description.settings.viewDistance)
      if (!site.ground.castRay(this.ray, hit, this.groundReach)) continue
      far = hit.distance
      isHit = true
    }
    return isHit
  }

  castShape(description: CastShape, ray: RayInput | Segment, hit: Hit, options: CastOptions): boolean {
    const { row, turn } = readShape(description)
    const simulation = this.aim(ray, hit, options)
    if (!simulation) return false
    const { solver, tiles } = simulation
    const shape = createShape(solver.rapier, row, null)
    const rotation = solver.rapier.RotationOps.intoRaw({ x: turn[0], y: turn[1], z: turn[2], w: turn[3] })
    let far = Math.min(this.question.far, LARGEST)
    const found = solver.broadPhase.castShape(
      solver.narrowPhase,
      solver.bodies,
      solver.colliders,
      solver.vector(this.ray.origin),
      rotation,
      solver.vector(this.ray.direction, 1),
      shape,
      0,
      far,
      true,
      0,
      undefined,
      undefined,
      undefined,
      this.admitsHandle,
    )
    let nearest = found && this.linkOf(found.colliderHandle())
    found?.getComponents(solver.answer)
    found?.free()
    if (nearest) far = solver.answer[0]
    for (const { link, tiles: laid } of tiles.patches) {
      const site = this.admits(link) ? siteOf(this.host.columns.app, link.entity) : undefined
      if (!site || !castAtTerrain(solver, site, laid, { ...this.ray, shape, rotation, row, far })) continue
      nearest = link
      far = solver.answer[0]
    }
    shape.free()
    rotation.free()
    if (!nearest) return false
    this.begin(hit, nearest, far)
    take(hit.point, solver.answer, 1)
    if (far > 0) take(hit.normal, solver.answer, 7)
    return true
  }

  /** Checks the arguments, and gives what to cast at, if there is anything. */
  private aim(ray: RayInput | Segment, hit: Hit, options: CastOptions): Simulation | null {
    const { question } = this
    checkOptions('A cast', options, OPTIONS)
    if (!(hit instanceof Hit)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `A cast fills a hit from createHit(); got ${show(hit)}.`)
    }
    if (!question.ray(ray, options, -1)) return null
    take(this.ray.origin, question.origin, 0)
    take(this.ray.direction, question.direction, 0)
    checkVector("A cast's origin", this.ray.origin)
    this.layers = options.layers ?? -1
    this.ignored = options.ignore ?? 0
    return this.host.simulation
  }

  /** A cast that starts inside has no surface to take a normal from. */
  private begin(hit: Hit, { entity }: Link, distance: number): void {
    hit.entity = entity
    hit.distance = distance
    hit.placement = hit.triangle = -1
    hit.backFace = distance === 0
    vec3.zero(hit.barycentrics)
    vec3.negate(hit.normal, this.ray.direction)
  }

  private linkOf(handle: number): Link | undefined {
    return this.host.simulation?.colliders.linkOf.get(handle)
  }

  private admits({ entity, generation, told }: Link): boolean {
    const { columns } = this.host
    if (columns.generations[entity] !== generation || !columns.isCollider(entity)) return false
    if (((told[COLLIDER.groups] >>> 16) & this.layers) === 0) return false
    return this.ignored === 0 || !columns.hierarchy.contains(this.ignored, entity)
  }

  private readonly admitsHandle = (handle: number): boolean => this.admits(this.linkOf(handle) as Link)
}
