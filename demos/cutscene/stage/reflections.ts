import { type Color, defineComponent, Mesh, type System, Transform, type World, worldMatrix } from 'colonnade'
import { mat4, quat, vec3 } from 'gl-matrix'
import { Reflected } from './components.ts'

const WATER_TINT: Color = [0.3, 0.38, 0.5, 1]

const Reflection = defineComponent('Reflection', { of: 'entity' })

/** The sea has no surface. What seems to show in it is a darker twin, below a parent that is scaled upside down. */
export function reflect(world: World): System {
  const mirror = world.spawn(Transform({ scale: [1, -1, 1] }))
  const matrix = mat4.create()
  const pose = { position: vec3.create(), rotation: quat.create(), scale: vec3.create() }
  return {
    name: 'reflect',
    phase: 'postUpdate',
    run({ added }) {
      for (const e of added(Reflected)) {
        const twin = world.spawn(
          Mesh({ ...world.get(e, Mesh), color: WATER_TINT, castShadow: false, receiveShadow: false }),
          Reflection({ of: e }),
        )
        world.setParent(twin, mirror)
      }
      const { of } = world.store(Reflection)
      for (const twin of world.query(Reflection)) {
        const original = of.get(twin)
        if (original === null) {
          world.despawn(twin)
          continue
        }
        worldMatrix(world, original, matrix)
        mat4.decompose(pose.rotation, pose.position, pose.scale, matrix)
        world.set(twin, Transform, pose)
      }
    },
  }
}
