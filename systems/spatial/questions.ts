import { vec3 } from 'gl-matrix'
import { ColonnadeError, checkChoice, checkOptions, show } from '../../ecs/errors.ts'
import type { Entity } from '../../ecs/schema.ts'
import { FARTHEST } from '../../geometry/triangle-tree/coordinates.ts'
import type { RayInput } from '../../geometry/triangle-tree/rays.ts'
import type { View } from '../camera/view.ts'
import { MOST_PLANES, PLANES, RAY, ROUNDED_BOX, SHAPE, type Shape } from './shape.ts'

/** Which meshes a query can find. */
export interface SpatialOptions {
  /** A bit mask: only meshes whose `layers` share a bit with it. Default: all, or for `pick`, the camera's. */
  layers?: number
  /** Leaves out this entity and all below it. */
  ignore?: Entity | null
  /** Leaves out those for which it returns `false`. It must neither change the world nor make a query. */
  filter?: (entity: Entity, placement: number) => boolean
}

/** Which hits along a ray count. */
export interface RayOptions extends SpatialOptions {
  /** `false` tests bounding spheres instead of triangles. Default `true`. */
  exact?: boolean
  /** The greatest distance, in metres. Default `Infinity`. */
  far?: number
  /** The side from which a triangle can be hit. Default `'both'`. */
  faces?: 'front' | 'back' | 'both'
}

/** A ray that ends. */
export interface Segment {
  readonly from: ArrayLike<number>
  readonly to: ArrayLike<number>
}

const QUERY_OPTIONS = ['layers', 'ignore', 'filter']
const RAY_OPTIONS = ['layers', 'ignore', 'filter', 'exact', 'far', 'faces']
const FACES = ['front', 'back', 'both']
/** For an exact hit, bounds grow by this share of the numbers involved, or rounding would lose a mesh's corners. */
const SLACK = 2e-6

/** Checks what a query was given, and writes it as a shape. */
export class Question {
  /** Of a ray, and in double precision. */
  readonly origin = new Float64Array(3)
  readonly direction = new Float64Array(3)
  far = Infinity
  private readonly shape: Shape

  constructor(shape: Shape) {
    this.shape = shape
  }

  sphere(center: ArrayLike<number>, radius: number, options: SpatialOptions): void {
    this.begin(ROUNDED_BOX, options, QUERY_OPTIONS, -1)
    const { floats } = this.shape
    putPoint("A sphere's centre", center, floats, SHAPE.a)
    for (let axis = 0; axis < 3; axis++) floats[SHAPE.b + axis] = floats[SHAPE.a + axis]
    if (typeof radius !== 'number' || !(radius >= 0))
      throw invalid(`A sphere's radius must be at least 0; got ${show(radius)}`)
    floats[SHAPE.radius] = Math.min(radius, FARTHEST)
  }

  box(min: ArrayLike<number>, max: ArrayLike<number>, options: SpatialOptions): void {
    this.begin(ROUNDED_BOX, options, QUERY_OPTIONS, -1)
    putPoint("A box's min", min, this.shape.floats, SHAPE.a)
    putPoint("A box's max", max, this.shape.floats, SHAPE.b)
    if (min[0] > max[0] || min[1] > max[1] || min[2] > max[2])
      throw invalid(`A box's min, ${show(min)}, must nowhere exceed its max, ${show(max)}`)
  }

  planes(planes: ArrayLike<number>, options: SpatialOptions): void {
    this.begin(PLANES, options, QUERY_OPTIONS, -1)
    const { floats, words } = this.shape
    if (planes?.length % 4 !== 0) throw invalid(`Planes must be a, b, c, d for each, in one list; got ${show(planes)}`)
    if (planes.length > MOST_PLANES * 4) {
      throw new ColonnadeError('LIMIT_EXCEEDED', `A query takes up to ${MOST_PLANES} planes; got ${planes.length / 4}.`)
    }
    for (let at = 0; at < planes.length; at += 4) {
      // The far plane of a frustum that has none has no normal, and holds everything.
      const length = Math.sqrt(planes[at] ** 2 + planes[at + 1] ** 2 + planes[at + 2] ** 2)
      if (!Number.isFinite(length + planes[at + 3]))
        throw new ColonnadeError('NOT_FINITE', `Plane ${at / 4} of a query has a number that is not finite.`)
      for (let part = 0; part < 4; part++) floats[SHAPE.planes + at + part] = planes[at + part] / (length || 1)
      if (length === 0) floats[SHAPE.planes + at + 3] = planes[at + 3] < 0 ? -FARTHEST : FARTHEST
    }
    words[SHAPE.planeCount] = planes.length / 4
  }

  /** Tells whether there is anything to cast: a segment may have no length. */
  ray(ray: RayInput | Segment, options: RayOptions, defaultLayers: number): boolean {
    const { origin, direction } = this
    const { floats } = this.shape
    this.begin(RAY, options, RAY_OPTIONS, defaultLayers)
    this.readRayOptions(options)
    if (typeof ray === 'object' && ray !== null && 'from' in ray) {
      putPoint('A segment\'s "from"', ray.from, origin, 0)
      putPoint('A segment\'s "to"', ray.to, direction, 0)
      vec3.subtract(direction, direction, origin)
      if (!this.normalize(true)) return false
    } else {
      putPoint("A ray's origin", ray?.origin, origin, 0)
      putPoint("A ray's direction", ray.direction, direction, 0)
      if (!this.normalize(false)) throw invalid("A ray's direction must have a length")
    }
    for (let axis = 0; axis < 3; axis++) {
      floats[SHAPE.a + axis] = origin[axis]
      floats[SHAPE.b + axis] = direction[axis]
    }
    floats[SHAPE.far] = this.far
    if (options.exact === false) return true
    floats[SHAPE.slack] = SLACK
    floats[SHAPE.radius] = SLACK * Math.max(Math.abs(origin[0]), Math.abs(origin[1]), Math.abs(origin[2]))
    return true
  }

  /** Ends a ray that starts on a view's near plane at its far one, unless it ends sooner already. */
  endWithin({ near, far, forward }: View): void {
    const { direction } = this
    const cosine = direction[0] * forward[0] + direction[1] * forward[1] + direction[2] * forward[2]
    this.far = Math.min(this.far, (far - near) / cosine)
    this.shape.floats[SHAPE.far] = this.far
  }

  private normalize(isSegment: boolean): boolean {
    const { direction } = this
    const length = Math.sqrt(direction[0] ** 2 + direction[1] ** 2 + direction[2] ** 2)
    for (let axis = 0; axis < 3; axis++) direction[axis] /= length
    if (isSegment) this.far = Math.min(this.far, length)
    return length > 0
  }

  private readRayOptions(options: RayOptions): void {
    const { exact = true, faces = 'both' } = options
    checkChoice('A ray\'s "faces"', faces, FACES)
    if (typeof exact !== 'boolean') throw invalid(`A ray's "exact" must be true or false; got ${show(exact)}`)
    this.far = FARTHEST
    if (!('far' in options) || options.far === undefined) return
    if (typeof options.far !== 'number' || !(options.far >= 0))
      throw invalid(`A ray's "far" must be at least 0; got ${show(options.far)}`)
    this.far = Math.min(options.far, FARTHEST)
  }

  private begin(kind: number, options: SpatialOptions, known: readonly string[], defaultLayers: number): void {
    checkOptions('A spatial query', options, known)
    const { layers = defaultLayers, ignore, filter } = options
    if (!Number.isInteger(layers)) throw invalid(`A query's "layers" must be a bit mask; got ${show(layers)}`)
    if (!Number.isInteger(ignore ?? 0)) throw invalid(`A query's "ignore" must be one entity; got ${show(ignore)}`)
    if (filter !== undefined && typeof filter !== 'function')
      throw invalid(`A query's "filter" must be a function; got ${show(filter)}`)
    this.shape.reset(kind, layers | 0)
  }
}

function putPoint(label: string, point: ArrayLike<number>, out: Float32Array | Float64Array, start: number): void {
  if (point?.length !== 3) throw invalid(`${label} must be [x, y, z]; got ${show(point)}`)
  // Read element by element, lists of several kinds would make V8 box each number.
  out.set(point, start)
  for (let axis = start; axis < start + 3; axis++) {
    if (Math.abs(out[axis]) <= FARTHEST) continue
    const code = Number.isFinite(out[axis]) ? 'LIMIT_EXCEEDED' : 'NOT_FINITE'
    throw new ColonnadeError(code, `${label} must be within ±1e18; got ${show(point)}.`)
  }
}

function invalid(problem: string): ColonnadeError {
  return new ColonnadeError('INVALID_ARGUMENT', `${problem}.`)
}
