import type { ReadonlyMat4 } from 'gl-matrix'
import { ColonnadeError, show } from '../../ecs/errors.ts'
import type { World } from '../../ecs/world.ts'
import { frustumPlanes } from '../../geometry/frustum.ts'
import type { RayInput } from '../../geometry/triangle-tree/rays.ts'
import { type Ray, View } from '../camera/view.ts'
import { Mesh } from '../visibility/components.ts'
import type { Candidates } from './candidates.ts'
import { Caster } from './caster.ts'
import { Question, type RayOptions, type Segment, type SpatialOptions } from './questions.ts'
import { Hit, Hits, Matches } from './results.ts'
import { TreeCache } from './tree-cache.ts'

const DEFAULTS: RayOptions = {}
const ALL_LAYERS = -1

/** Finds meshes by where they are. Each query fills an object that you own. */
export class Spatial {
  /** @internal */
  readonly trees: TreeCache
  private readonly world: World
  private readonly view: View
  private readonly candidates: Candidates
  private readonly question: Question
  private readonly caster: Caster
  private isSearching = false
  // Scratch space.
  private readonly planes = new Float32Array(24)
  private readonly ray: Ray = { origin: [NaN, NaN, NaN], direction: [NaN, NaN, NaN] }
  private readonly earlyView = new View()

  /** @internal */
  constructor(world: World, view: View, candidates: Candidates) {
    this.world = world
    this.view = view
    this.candidates = candidates
    this.trees = new TreeCache(world.store(Mesh).geometry)
    this.question = new Question(candidates.search.shape)
    this.caster = new Caster(candidates, this.question, this.trees)
  }

  /** Finds the meshes whose bounding spheres touch a sphere, and returns how many there are. */
  inSphere(center: ArrayLike<number>, radius: number, out: Matches, options: SpatialOptions = DEFAULTS): number {
    this.check(out instanceof Matches, out, 'createMatches')
    this.question.sphere(center, radius, options)
    return this.collect(out, options)
  }

  /** The same for a box along the world's axes. */
  inBox(min: ArrayLike<number>, max: ArrayLike<number>, out: Matches, options: SpatialOptions = DEFAULTS): number {
    this.check(out instanceof Matches, out, 'createMatches')
    this.question.box(min, max, options)
    return this.collect(out, options)
  }

  /** The same for the frustum of a matrix such as `app.view.viewProjection`. */
  inFrustum(viewProjection: ReadonlyMat4, out: Matches, options: SpatialOptions = DEFAULTS): number {
    if (viewProjection?.length !== 16) {
      throw new ColonnadeError(
        'INVALID_ARGUMENT',
        `inFrustum takes a matrix of 16 numbers; got ${show(viewProjection)}.`,
      )
    }
    return this.inPlanes(frustumPlanes(this.planes, viewProjection), out, options)
  }

  /** The same for planes, each four numbers: inside, `a x + b y + c z + d` is positive. */
  inPlanes(planes: ArrayLike<number>, out: Matches, options: SpatialOptions = DEFAULTS): number {
    this.check(out instanceof Matches, out, 'createMatches')
    this.question.planes(planes, options)
    return this.collect(out, options)
  }

  /** Whether a ray or segment hits anything. If so, `out` is filled with the nearest hit; if not, it is left alone. */
  castRay(ray: RayInput | Segment, out: Hit, options: RayOptions = DEFAULTS): boolean {
    this.check(out instanceof Hit, out, 'createHit')
    return this.question.ray(ray, options, ALL_LAYERS) && this.castFirst(out, options)
  }

  /** Finds the nearest hit on each mesh along a ray or segment, and returns how many there are. */
  castRayAll(ray: RayInput | Segment, out: Hits, options: RayOptions = DEFAULTS): number {
    this.check(out instanceof Hits, out, 'createHits')
    const hasLength = this.question.ray(ray, options, ALL_LAYERS)
    out.count = 0
    if (!hasLength) return 0
    try {
      this.begin()
      this.caster.all(out, options)
    } finally {
      this.isSearching = false
    }
    return out.count
  }

  /** `castRay` through a point of the screen, in CSS pixels, from the camera's near plane to its far one. */
  pick(x: number, y: number, out: Hit, options: RayOptions = DEFAULTS): boolean {
    const { question, ray } = this
    this.check(out instanceof Hit, out, 'createHit')
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      throw new ColonnadeError('INVALID_ARGUMENT', `pick: x and y must be finite numbers; got ${show([x, y])}.`)
    }
    const view = this.viewAt(x, y)
    if (!view || view.camera === null) return false
    view.rayThrough(x, y, ray)
    question.ray(ray, options, view.layers)
    question.endWithin(view)
    return this.castFirst(out, options)
  }

  /** Makes the next query see the raw writes that the running system has made since its first. */
  refresh(): void {
    this.candidates.movers.forget()
  }

  private collect(out: Matches, options: SpatialOptions): number {
    const { candidates } = this
    out.count = 0
    try {
      this.begin()
      while (candidates.next(options)) out.add(candidates.entity, candidates.placement)
    } finally {
      this.isSearching = false
    }
    return out.count
  }

  private castFirst(out: Hit, options: RayOptions): boolean {
    try {
      this.begin()
      return this.caster.first(out, options)
    } finally {
      this.isSearching = false
    }
  }

  private begin(): void {
    this.isSearching = true
    this.candidates.begin()
  }

  private viewAt(x: number, y: number): View | null {
    const { view } = this
    if (view.camera === null) return this.lookEarly()
    return view.viewAt ? view.viewAt(x, y) : view
  }

  /** What a camera that no frame has used yet will see. */
  private lookEarly(): View {
    const { earlyView, view } = this
    earlyView.width = view.width
    earlyView.height = view.height
    earlyView.update(this.world, 1)
    return earlyView
  }

  private check(isRightKind: boolean, out: unknown, maker: string): void {
    if (this.isSearching) {
      throw new ColonnadeError('INVALID_ARGUMENT', 'A "filter" cannot make a query. Loop over the results instead.')
    }
    if (isRightKind) return
    throw new ColonnadeError('INVALID_ARGUMENT', `This query fills an object from ${maker}(); got ${show(out)}.`)
  }
}
