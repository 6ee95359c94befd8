import { mat4, vec3 } from 'gl-matrix'
import type { Bearing } from '../../audio/spatial.ts'
import type { Entity } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { mainCamera } from '../camera/main-camera.ts'
import { worldMatrix } from '../transform/pose.ts'
import { Listener, type SoundSpace } from './components.ts'

const IDENTITY = /* @__PURE__ */ Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)

/** Where the listener is in this frame, and where other things are from there. */
export class Ears {
  /** Its first column, which points to the right, is of unit length. */
  private readonly pose = new Float64Array(16)
  private readonly bearing: Bearing = { distance: 0, rightward: 0, offAxis: 0 }
  private readonly world: World
  /** Never only a number, so V8 keeps it boxed, and does not box it anew for each call of `worldMatrix`. */
  private alpha: number | undefined

  constructor(world: World) {
    this.world = world
  }

  follow(alpha: number): void {
    const { world, pose } = this
    this.alpha = alpha
    const entity = firstListener(world) ?? mainCamera(world)
    if (entity === null) mat4.identity(pose)
    else this.poseOf(entity, pose)
    vec3.normalize(pose, pose)
  }

  /** Where the entity is drawn in this frame. */
  poseOf(entity: Entity, out: mat4): mat4 {
    return worldMatrix(this.world, entity, out, this.alpha)
  }

  /** Of a sound at the origin of `place`, along its -Z. The result is good until the next call. */
  bearingOf(place: mat4, space: SoundSpace): Bearing {
    const { bearing } = this
    const pose = space === 'world' ? this.pose : IDENTITY
    const x = place[12] - pose[12]
    const y = place[13] - pose[13]
    const z = place[14] - pose[14]
    bearing.distance = Math.sqrt(x * x + y * y + z * z)
    bearing.rightward = x * pose[0] + y * pose[1] + z * pose[2]
    const lengths = bearing.distance * Math.sqrt(place[8] * place[8] + place[9] * place[9] + place[10] * place[10])
    const cosine = (x * place[8] + y * place[9] + z * place[10]) / lengths
    if (lengths > 0) bearing.offAxis = Math.acos(Math.max(-1, Math.min(1, cosine)))
    else bearing.offAxis = 0
    return bearing
  }
}

function firstListener(world: World): Entity | null {
  const { active } = world.store(Listener)
  for (const entity of world.query(Listener)) if (active[entity] === 1) return entity
  return null
}
