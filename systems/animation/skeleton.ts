import { type mat4, quat } from 'gl-matrix'
import { JOINT } from './bound-clip.ts'
import type { Motion } from './motion.ts'
import type { PoseHeap } from './pose-heap.ts'
import { jointSpheres, Reach } from './reach.ts'
import { type Rig, restMatrices, unknownName } from './rig.ts'

/** The floats of an entry of a skin; the layout is in palette.as.ts. */
const ENTRY = 20

/** A rig in the heap, with room to work out one pose at a time. Characters keep only the result. */
export class Skeleton {
  readonly rig: Rig
  readonly heap: PoseHeap
  readonly reach: Reach
  /** What has been played on it, by name. */
  readonly motions = new Map<string, Motion>()
  /** Addresses of poses: the rest pose, the one being worked out, and spares for blending. */
  readonly rest: number
  readonly pose: number
  readonly spares: readonly number[]
  /** The address of the sphere around the latest palette's skin. */
  readonly sphere: number
  readonly restMatrices: readonly mat4[]
  private readonly poseFloats: number
  private readonly parents: number
  private readonly matrices: number
  private readonly entries: number
  private readonly block: number
  private blockView: Float32Array = new Float32Array(0)
  private readonly masks = new Map<string, number>([['', 0]])
  private readonly morphPlaces = new Map<string, number[]>()

  constructor(rig: Rig, heap: PoseHeap) {
    const { nodes, skins } = rig
    this.rig = rig
    this.heap = heap
    this.restMatrices = restMatrices(nodes)
    this.poseFloats = nodes.length * 12 + rig.morphVectors * 4
    // Kernels work in fours, and so read and write up to three joints past the last.
    const allocatePose = () => heap.allocate(this.poseFloats + 36)
    this.rest = allocatePose()
    this.pose = allocatePose()
    this.spares = [allocatePose(), allocatePose(), allocatePose(), allocatePose()]
    this.matrices = allocatePose()
    this.parents = heap.allocate(nodes.length)
    this.entries = heap.allocate((rig.paletteVectors / 3) * ENTRY)
    this.block = heap.allocate((rig.paletteVectors + rig.morphVectors) * 4)
    this.sphere = heap.allocate(4)

    const spheres = skins.map((skin) => jointSpheres(rig, skin))
    this.reach = new Reach(rig, spheres)
    this.storeRestPose()
    let entry = this.entries >> 2
    skins.forEach(({ joints, inverseBindMatrices }, skin) => {
      joints.forEach((joint, index) => {
        for (let part = 0; part < 12; part++)
          heap.floats[entry + part] = inverseBindMatrices[index * 16 + (part & 3) * 4 + (part >> 2)]
        const { center, radius } = spheres[skin][index]
        heap.floats.set([...center, radius], entry + 12)
        heap.words[entry + 16] = joint
        entry += ENTRY
      })
    })
  }

  copy(to: number, from: number): void {
    this.heap.floats.copyWithin(to >> 2, from >> 2, (from >> 2) + this.poseFloats)
  }

  mix(pose: number, other: number, weight: number, mask = 0): void {
    this.heap.kernels.mix(pose, other, weight, mask, this.rig.nodes.length, this.rig.morphVectors)
  }

  /** Works out each joint's matrix from `pose`. */
  updateMatrices(): void {
    this.heap.kernels.poseMatrices(this.pose, this.parents, this.rig.nodes.length, this.matrices)
  }

  /** One of those, from the joint's space to the character's. */
  matrixOf(joint: number, out: mat4): mat4 {
    const { floats } = this.heap
    const start = (this.matrices + joint * JOINT.size) >> 2
    for (let column = 0; column < 4; column++) {
      for (let row = 0; row < 3; row++) out[column * 4 + row] = floats[start + row * 4 + column]
      out[column * 4 + 3] = column === 3 ? 1 : 0
    }
    return out
  }

  /** The palettes and morph weights that go with the matrices, as `Rig` lays them out. The next call overwrites it. */
  buildBlock(): Float32Array {
    const { heap, rig } = this
    const start = this.block >> 2
    const weights = (this.pose >> 2) + rig.nodes.length * 12
    heap.kernels.buildPalette(this.entries, rig.paletteVectors / 3, this.matrices, this.block, this.sphere)
    if (rig.morphVectors > 0)
      heap.floats.copyWithin(start + rig.paletteVectors * 4, weights, weights + rig.morphVectors * 4)
    // The view is lost whenever the heap grows.
    if (this.blockView.length === 0)
      this.blockView = heap.floats.subarray(start, start + (rig.paletteVectors + rig.morphVectors) * 4)
    return this.blockView
  }

  /** The address of a mask for a joint and all below it. */
  maskOf(name: string): number {
    const known = this.masks.get(name)
    if (known !== undefined) return known
    const root = this.rig.jointIndex(name)
    const weights: number[] = []
    for (const [joint, { parent = -1 }] of this.rig.nodes.entries())
      weights.push(joint === root ? 1 : (weights[parent] ?? 0))
    const address = this.heap.store(weights)
    this.masks.set(name, address)
    return address
  }

  /** Where the weights of the morph targets of a name are, in floats from the start of a pose. */
  placesOf(target: string): readonly number[] {
    const known = this.morphPlaces.get(target)
    if (known) return known
    const { rig } = this
    const places = rig.parts.flatMap(({ mesh, morphOffset }) => {
      const index = mesh.morphTargets?.findIndex(({ name }, each) => (name ?? `${each}`) === target) ?? -1
      return index < 0 ? [] : rig.nodes.length * 12 + (morphOffset - rig.paletteVectors) * 4 + index
    })
    if (places.length === 0) throw unknownName('UNKNOWN_JOINT', 'morph target', target, rig.morphTargets)
    this.morphPlaces.set(target, places)
    return places
  }

  private storeRestPose(): void {
    const { floats, words } = this.heap
    const { nodes, morphs } = this.rig
    nodes.forEach(({ parent = -1, pose = {}, morphWeights = [] }, joint) => {
      const start = this.rest + joint * JOINT.size
      const { position = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = pose
      floats.set(position, (start + JOINT.position) >> 2)
      floats.set([...quat.normalize([0, 0, 0, 1], rotation as quat)], (start + JOINT.rotation) >> 2)
      floats.set(scale, (start + JOINT.scale) >> 2)
      words[(this.parents >> 2) + joint] = parent
      const weights = morphs.get(joint)
      if (weights)
        floats.set(morphWeights.slice(0, weights.count), (this.rest >> 2) + nodes.length * 12 + weights.start * 4)
    })
  }
}
