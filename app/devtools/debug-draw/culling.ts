import { mat4, vec3 } from 'gl-matrix'
import { View } from '../../../systems/camera/view.ts'
import type { Sieve } from '../../../systems/detail/sieve.ts'
import type { Batcher } from '../../../systems/draw/batcher.ts'
import type { DebugSwitches } from './switches.ts'

/** Freezes culling or turns it off, by lending the view other planes for as long as meshes are being chosen. */
export class CullingOverride {
  /** What culling sees while it is frozen. */
  frozen: View | null = null
  private readonly view: View
  private readonly sieve: Sieve
  private readonly batcher: Batcher
  private readonly livePlanes = new Float32Array(24)
  /** Every point is a metre inside each of these. */
  private readonly everywhere = Float32Array.from({ length: 24 }, (_, index) => (index % 4 === 3 ? 1 : 0))

  constructor(view: View, sieve: Sieve, batcher: Batcher) {
    this.view = view
    this.sieve = sieve
    this.batcher = batcher
  }

  begin({ culling, freezeCulling }: DebugSwitches): void {
    const { view, everywhere } = this
    if (!freezeCulling) this.frozen = null
    else if (view.camera !== null) this.frozen ??= copyOf(view)
    const judge = this.frozen ?? view
    this.livePlanes.set(view.planes)
    view.planes.set(culling ? judge.planes : everywhere)
    this.sieve.view = judge
    this.sieve.allowsOcclusion = culling
    this.batcher.casterPlanes = culling ? undefined : everywhere
  }

  /** Only the main view is frozen, and any others are culled before it. */
  thaw(): void {
    this.sieve.view = this.view
  }

  /** Lamps are chosen after this, and belong to the picture. */
  end(): void {
    this.view.planes.set(this.livePlanes)
  }
}

function copyOf(view: View): View {
  const copy = new View()
  const { camera, width, height, near, far, layers } = view
  vec3.copy(copy.position, view.position)
  vec3.copy(copy.forward, view.forward)
  for (const matrix of ['viewMatrix', 'projection', 'viewProjection'] as const)
    mat4.copy(copy[matrix] as mat4, view[matrix])
  copy.planes.set(view.planes)
  return Object.assign(copy, { camera, width, height, near, far, layers })
}
