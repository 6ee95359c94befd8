import { mat4, vec3 } from 'gl-matrix'
import { ColonnadeError } from '../../../../ecs/errors.ts'
import type { Runtime } from '../../../../ecs/runtime.ts'
import type { Entity } from '../../../../ecs/schema.ts'
import type { Animation } from '../../../../systems/animation/animation.ts'
import { Rigged } from '../../../../systems/animation/components.ts'
import { animationPlugin } from '../../../../systems/animation/plugin.ts'
import { type Rig, restMatrices } from '../../../../systems/animation/rig.ts'
import { worldMatrix } from '../../../../systems/transform/pose.ts'
import type { Shapes } from '../shapes.ts'

const BONE = '#3fd'

/** An arrow from each joint that can move to each of its children, seen through the skin. */
export function drawSkeletons(app: Runtime, shapes: Shapes): void {
  const { world, time } = app
  if (!world.registry.uses(Rigged)) return
  const isAnimated = app.systems.list().some(({ name }) => name === 'skin')
  const animation = isAnimated ? app.service(animationPlugin) : null
  const toWorld = new Float64Array(16)
  shapes.lines.dip(BONE, true)
  for (const entity of world.query(Rigged)) {
    const rig = world.store(Rigged).rig.get(entity)
    if (!rig) continue
    const joints = (animation && posedJoints(animation, entity, rig)) ?? restMatrices(rig.nodes).map(originOf)
    worldMatrix(world, entity, toWorld, time.alpha)
    for (const joint of joints) vec3.transformMat4(joint, joint, toWorld)
    for (const [joint, { parent }] of rig.nodes.entries()) {
      if (parent !== undefined && rig.moves[parent]) shapes.arrow(joints[parent], joints[joint])
    }
  }
}

function posedJoints(animation: Animation, entity: Entity, rig: Rig): vec3[] | null {
  const matrix = mat4.create()
  try {
    const skeleton = animation.skeletonOf(entity)
    return rig.nodes.map((_, joint) => originOf(skeleton.matrixOf(joint, matrix)))
  } catch (error) {
    // A wrong name that was written after the animators ran: they report it in the next frame.
    if (error instanceof ColonnadeError) return null
    throw error
  }
}

function originOf(matrix: mat4): vec3 {
  return mat4.getTranslation([0, 0, 0], matrix)
}
