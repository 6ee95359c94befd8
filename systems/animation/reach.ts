import { vec3 } from 'gl-matrix'
import { morphReach } from '../../geometry/deform.ts'
import { shapesOf } from '../../geometry/levels.ts'
import type { Clip, JointChannel } from './clip.ts'
import type { ModelSkin, Rig } from './rig.ts'

export interface Sphere {
  readonly center: vec3
  /** -1 if there is nothing in it. */
  radius: number
}

/** For each joint of a skin, a sphere in the mesh's space around the vertices that it moves. */
export function jointSpheres(rig: Rig, skin: ModelSkin): Sphere[] {
  const boxes = skin.joints.map(() => ({
    min: [Infinity, Infinity, Infinity] as vec3,
    max: [-Infinity, -Infinity, -Infinity] as vec3,
  }))
  forEachInfluence(rig, skin, (joint, point) => {
    vec3.min(boxes[joint].min, boxes[joint].min, point)
    vec3.max(boxes[joint].max, boxes[joint].max, point)
  })
  const spheres = boxes.map(
    ({ min, max }): Sphere => ({ center: min[0] <= max[0] ? vec3.lerp(min, min, max, 0.5) : [0, 0, 0], radius: -1 }),
  )
  forEachInfluence(rig, skin, (joint, point, slack) => {
    spheres[joint].radius = Math.max(spheres[joint].radius, vec3.distance(point, spheres[joint].center) + slack)
  })
  return spheres
}

function forEachInfluence(rig: Rig, skin: ModelSkin, visit: (joint: number, point: vec3, slack: number) => void): void {
  const point: vec3 = [0, 0, 0]
  for (const mesh of new Set(rig.parts.filter((part) => part.skin === skin).flatMap((part) => shapesOf(part.mesh)))) {
    const { joints = [], weights = [], geometry } = mesh
    const slack = morphReach(mesh)
    for (let slot = 0; slot < joints.length; slot++) {
      const at = (slot >> 2) * 3
      vec3.set(point, geometry.positions[at], geometry.positions[at + 1], geometry.positions[at + 2])
      // A vertex with no weight at all follows its first joint.
      const isLoose = slot % 4 === 0 && !(weights[slot] || weights[slot + 1] || weights[slot + 2] || weights[slot + 3])
      if ((weights[slot] !== 0 || isLoose) && joints[slot] < skin.joints.length) visit(joints[slot], point, slack)
    }
  }
}

/**
 * How far from its origin a character's skin can get in any mix of the clips that it has played: as if every bone were
 * at its longest and all pointed one way. Whether it may be seen can then be told without working out its pose.
 */
export class Reach {
  radius = 0
  private readonly rig: Rig
  /** By joint: the longest offset from its parent, the greatest scale, and the furthest vertex in its own space. */
  private readonly offsets: number[]
  private readonly scales: number[]
  private readonly flesh: number[]

  constructor(rig: Rig, spheres: readonly (readonly Sphere[])[]) {
    this.rig = rig
    this.offsets = rig.nodes.map(({ pose }) => vec3.length((pose?.position ?? [0, 0, 0]) as vec3))
    this.scales = rig.nodes.map(({ pose }) => Math.max(...Array.from(pose?.scale ?? [1], Math.abs)))
    this.flesh = rig.nodes.map(() => -1)
    rig.skins.forEach(({ joints, inverseBindMatrices }, skin) => {
      joints.forEach((joint, index) => {
        const { center, radius } = spheres[skin][index]
        if (radius < 0) return
        const toJoint = inverseBindMatrices.subarray(index * 16, index * 16 + 16)
        this.flesh[joint] = Math.max(
          this.flesh[joint],
          vec3.length(vec3.transformMat4([0, 0, 0], center, toJoint)) + radius * greatestStretch(toJoint),
        )
      })
    })
    this.update()
  }

  include(clip: Clip): void {
    for (const channel of clip.channels) {
      if (!('joint' in channel) || (channel.property !== 'position' && channel.property !== 'scale')) continue
      const joint = this.rig.jointIndex(channel.joint)
      const isPosition = channel.property === 'position'
      const limits = isPosition ? this.offsets : this.scales
      limits[joint] = Math.max(limits[joint], greatestValue(channel, isPosition ? Math.hypot : largestPart))
    }
    this.update()
  }

  private update(): void {
    const distances: number[] = []
    const scales: number[] = []
    this.rig.nodes.forEach(({ parent = -1 }, joint) => {
      const outer = parent < 0 ? 1 : scales[parent]
      distances[joint] = (parent < 0 ? 0 : distances[parent]) + outer * this.offsets[joint]
      scales[joint] = outer * this.scales[joint]
      if (this.flesh[joint] >= 0)
        this.radius = Math.max(this.radius, distances[joint] + scales[joint] * this.flesh[joint])
    })
  }
}

/** Gershgorin's bound, as in matrix.as.ts: the inverse of an unevenly scaled joint stretches more than its axes show. */
function greatestStretch(matrix: Float32Array): number {
  const axes = [0, 4, 8].map((start) => matrix.subarray(start, start + 3))
  const bounds = axes.map((axis) => axes.reduce((sum, other) => sum + Math.abs(vec3.dot(axis, other)), 0))
  return Math.sqrt(Math.max(...bounds))
}

function largestPart(x: number, y: number, z: number): number {
  return Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
}

/** A cubic curve stays within its Bézier points, which lie a third of a span along the tangents. */
function greatestValue({ times, values, interpolation }: JointChannel, norm: typeof largestPart): number {
  const normAt = (value: number) => norm(values[value * 3], values[value * 3 + 1], values[value * 3 + 2])
  let greatest = 0
  for (let key = 0; key < times.length; key++) {
    const span = Math.max(times[key] - (times[key - 1] ?? times[key]), (times[key + 1] ?? times[key]) - times[key])
    const cubic = () => normAt(key * 3 + 1) + (Math.max(normAt(key * 3), normAt(key * 3 + 2)) * span) / 3
    greatest = Math.max(greatest, interpolation === 'cubic' ? cubic() : normAt(key))
  }
  return greatest
}
