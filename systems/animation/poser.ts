import { mat3, mat4, quat, vec3 } from 'gl-matrix'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { JOINT } from './bound-clip.ts'
import type { Character } from './character.ts'
import { AnimationLayer, Animator, JointOverride, MorphOverride } from './components.ts'
import type { Library } from './library.ts'
import type { Motion } from './motion.ts'
import { fadedIn } from './playback.ts'
import { Playhead } from './playhead.ts'
import type { RootMotion } from './root-motion.ts'
import type { Skeleton } from './skeleton.ts'

const TURN = 0
const REPLACE = 2

/** Works out a character's pose from its columns: the clip, then layers, then overrides. It changes none of them. */
export class Poser {
  private readonly world: World
  private readonly library: Library
  private readonly rootMotion: RootMotion
  private readonly animators: Store<typeof Animator.schema>
  private readonly playhead = new Playhead()
  private readonly given = new Float64Array(4)
  private readonly current = new Float64Array(4)
  private readonly axis = new Float64Array(3)
  private readonly matrix = new Float64Array(16)
  private readonly linear = new Float64Array(9)

  constructor(world: World, library: Library, rootMotion: RootMotion) {
    this.world = world
    this.library = library
    this.rootMotion = rootMotion
    this.animators = world.store(Animator)
  }

  /** Leaves the pose and its matrices in the skeleton that it returns. */
  pose({ entity, rig, layers, jointOverrides, morphOverrides }: Character): Skeleton {
    const skeleton = this.library.skeletonOf(rig)
    skeleton.copy(skeleton.pose, skeleton.rest)
    if (this.world.has(entity, Animator)) {
      this.play(skeleton, entity, skeleton.pose, false)
      const root = this.animators.rootMotion.get(entity)
      if (root !== '') this.rootMotion.pin(skeleton, rig.jointIndex(root))
    }
    for (let index = 0; index < layers.count; index++) this.addLayer(skeleton, layers.entities[index])
    for (let index = 0; index < jointOverrides.count; index++) this.turnJoint(skeleton, jointOverrides.entities[index])
    for (let index = 0; index < morphOverrides.count; index++) this.setMorph(skeleton, morphOverrides.entities[index])
    skeleton.updateMatrices()
    return skeleton
  }

  /** Lays an animator's clip, and the one that it is fading from, over a pose. It overwrites the first two spares. */
  private play(skeleton: Skeleton, entity: Entity, pose: number, atStart: boolean): void {
    const { animators, library } = this
    const isFading = animators.fadeLeft[entity] > 0
    const fadingPose = skeleton.spares[1]
    if (isFading) {
      const fading = library.motionOf(skeleton, animators.fadingClip.get(entity))
      skeleton.copy(fadingPose, pose)
      if (fading)
        this.sample(skeleton, entity, fading, atStart ? null : animators.fadingTime, animators.fadingLoop, fadingPose)
    }
    const motion = library.motionOf(skeleton, animators.clip.get(entity))
    if (motion) this.sample(skeleton, entity, motion, atStart ? null : animators.time, animators.loop, pose)
    if (isFading) skeleton.mix(pose, fadingPose, 1 - fadedIn(animators, entity))
  }

  private sample(
    skeleton: Skeleton,
    entity: Entity,
    motion: Motion,
    times: Float64Array | null,
    loops: Uint8Array,
    pose: number,
  ): void {
    const { playhead } = this
    playhead.length = motion.length
    playhead.loop = loops[entity]
    playhead.from = times ? times[entity] : 0
    playhead.move()
    motion.weigh(this.animators.blend, entity).sample(skeleton, playhead.fold(playhead.to), pose)
  }

  private addLayer(skeleton: Skeleton, layer: Entity): void {
    const layers = this.world.store(AnimationLayer)
    const weight = layers.weight[layer]
    if (!(weight > 0)) return
    const mask = skeleton.maskOf(layers.mask.get(layer))
    const own = skeleton.spares[2]
    skeleton.copy(own, skeleton.pose)
    this.play(skeleton, layer, own, false)
    if (!layers.additive[layer]) {
      skeleton.mix(skeleton.pose, own, Math.min(weight, 1), mask)
      return
    }
    const reference = skeleton.spares[3]
    const { nodes, morphVectors } = skeleton.rig
    skeleton.copy(reference, skeleton.pose)
    this.play(skeleton, layer, reference, true)
    skeleton.heap.kernels.addDifference(skeleton.pose, own, reference, weight, mask, nodes.length, morphVectors)
  }

  private turnJoint(skeleton: Skeleton, entity: Entity): void {
    const { given, current } = this
    const { joint: names, rotation, mode, weight } = this.world.store(JointOverride)
    const joint = skeleton.rig.jointIndex(names.get(entity))
    const start = (skeleton.pose + joint * JOINT.size + JOINT.rotation) >> 2
    for (let part = 0; part < 4; part++) current[part] = skeleton.heap.floats[start + part]
    quat.normalize(
      given,
      quat.set(given, rotation.x[entity], rotation.y[entity], rotation.z[entity], rotation.w[entity]),
    )
    if (mode[entity] === TURN) quat.multiply(given, this.inParentSpace(skeleton, joint), current)
    else if (mode[entity] !== REPLACE) quat.multiply(given, current, given)
    skeleton.heap.floats.set(quat.slerp(current, current, given, weight[entity]) as Float64Array, start)
  }

  /** `given`, a turn in the character's space, as the same turn in the space of the joint's parent. */
  private inParentSpace(skeleton: Skeleton, joint: number): quat {
    const { given, axis, linear, matrix } = this
    const { parent } = skeleton.rig.nodes[joint]
    if (parent === undefined) return given
    skeleton.updateMatrices()
    mat3.fromMat4(linear, skeleton.matrixOf(parent, matrix))
    // An axis of rotation turns round in a mirror.
    const sine = vec3.length(given) * Math.sign(mat4.determinant(matrix))
    vec3.normalize(axis, vec3.transformMat3(axis, given, mat3.transpose(linear, linear)))
    return vec3.scale(given, axis, sine) as quat
  }

  private setMorph(skeleton: Skeleton, entity: Entity): void {
    const { target, weight } = this.world.store(MorphOverride)
    const places = skeleton.placesOf(target.get(entity))
    for (let index = 0; index < places.length; index++)
      skeleton.heap.floats[(skeleton.pose >> 2) + places[index]] = weight[entity]
  }
}
