import RAPIER from '@dimforge/rapier3d-compat'
import type { Entry } from '../contender.ts'
import { createCrates, FLOOR, forEachTossed, SETTLING_STEPS, summarize, TOSS } from './scene.ts'

/** Rapier by its own API. With `copiesPoses`, those of the bodies that are awake are read into an array, to be drawn. */
export function rapierEntry(copiesPoses: boolean): Entry {
  return async (scene, size) => {
    await RAPIER.init()
    const places = createCrates(size)
    return () => {
      const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 })
      const [width, height, depth] = FLOOR.size
      world.createCollider(RAPIER.ColliderDesc.cuboid(width / 2, height / 2, depth / 2).setTranslation(0, FLOOR.y, 0))
      const crates = places.map((place, index) => {
        const body = world.createRigidBody(
          RAPIER.RigidBodyDesc.dynamic()
            .setTranslation(...place)
            .setUserData(index),
        )
        world.createCollider(RAPIER.ColliderDesc.cuboid(0.5, 0.5, 0.5).setDensity(100), body)
        return body
      })
      const poses = new Float32Array(size * 7)
      const vector = { x: 0, y: 0, z: 0 }
      const rotation = { x: 0, y: 0, z: 0, w: 1 }
      const toss = (index: number) => {
        crates[index].linvel(vector).y = TOSS
        crates[index].setLinvel(vector, true)
      }
      const copyPose = (body: RAPIER.RigidBody) => {
        const at = (body.userData as number) * 7
        body.translation(vector)
        body.rotation(rotation)
        poses[at] = vector.x
        poses[at + 1] = vector.y
        poses[at + 2] = vector.z
        poses[at + 3] = rotation.x
        poses[at + 4] = rotation.y
        poses[at + 5] = rotation.z
        poses[at + 6] = rotation.w
      }
      const run = (frame: number) => {
        forEachTossed(scene, frame, size, toss)
        world.step()
        if (copiesPoses) world.forEachActiveRigidBody(copyPose)
      }
      for (let frame = 0; frame < SETTLING_STEPS; frame++) run(frame)
      return { run, outcome: () => summarize(crates.map((crate) => crate.translation().y)) }
    }
  }
}
