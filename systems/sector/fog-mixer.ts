import type { ReadonlyVec3 } from 'gl-matrix'
import { FOG_KINDS } from '../../render/frame.ts'
import type { Fog } from '../camera/partition.ts'
import type { Plan } from './plan.ts'
import type { Room } from './room.ts'

/** The metres from a portal at which the fog beyond it begins to count. In the portal, both count alike. */
const REACH = 1
/** For each kind of fog, sums by weight: | red | green | blue | near | far | density | the weight itself | */
const SHAPE = 3
const WEIGHT = 6
const SUMS = 7

/** Mixes the fog of the camera's room with that of rooms whose portals are near, so that it never changes at once. */
export class FogMixer {
  private readonly plan: Plan
  private readonly sums = new Float64Array(FOG_KINDS.length * SUMS)

  constructor(plan: Plan) {
    this.plan = plan
  }

  /** `fog` comes as the world's, which rooms with none of their own have. */
  mix(fog: Fog, home: Room, eye: ReadonlyVec3): void {
    const { links } = home
    this.sums.fill(0)
    home.weight = 1
    this.take(home, fog)
    for (let index = 0; index < links.length; index++) {
      const { beyond } = links[index]
      const weight = 1 - this.plan.polygonOf(links[index]).gapTo(eye) / REACH
      if (weight > beyond.weight) beyond.weight = weight
    }
    for (let index = 0; index < links.length; index++) this.take(links[index].beyond, fog)
    this.write(fog)
  }

  /** Adds a room's fog to the sums, once. */
  private take(room: Room, world: Fog): void {
    const { entity, weight } = room
    if (weight === 0) return
    const { sums } = this
    const { fog, fogColor, fogNear, fogFar, fogDensity } = this.plan.sectors
    const isOwn = fog[entity] !== 0
    const at = (isOwn ? fog[entity] : world.fog) * SUMS
    sums[at] += weight * (isOwn ? fogColor.r[entity] : world.fogColor[0])
    sums[at + 1] += weight * (isOwn ? fogColor.g[entity] : world.fogColor[1])
    sums[at + 2] += weight * (isOwn ? fogColor.b[entity] : world.fogColor[2])
    sums[at + SHAPE] += weight * (isOwn ? fogNear[entity] : world.fogShape[0])
    sums[at + SHAPE + 1] += weight * (isOwn ? fogFar[entity] : world.fogShape[1])
    sums[at + SHAPE + 2] += weight * (isOwn ? fogDensity[entity] : world.fogShape[2])
    sums[at + WEIGHT] += weight
    room.weight = 0
  }

  /** A frame has one kind of fog. The weightiest is thinned by clear air, and to nothing where another is its equal. */
  private write(out: Fog): void {
    const { sums } = this
    let kind = 1
    let foggy = 0
    for (let other = 1; other < FOG_KINDS.length; other++) {
      foggy += sums[other * SUMS + WEIGHT]
      if (sums[other * SUMS + WEIGHT] > sums[kind * SUMS + WEIGHT]) kind = other
    }
    const weight = sums[kind * SUMS + WEIGHT]
    const strength = (weight - (foggy - weight)) / (foggy + sums[WEIGHT])
    out.fog = strength > 1e-6 ? kind : 0
    if (out.fog === 0) return
    const { fogColor, fogShape } = out
    for (let part = 0; part < 3; part++) {
      fogColor[part] = sums[kind * SUMS + part] / weight
      fogShape[part] = sums[kind * SUMS + SHAPE + part] / weight
    }
    fogShape[1] = fogShape[0] + (fogShape[1] - fogShape[0]) / strength
    fogShape[2] *= strength
  }
}
