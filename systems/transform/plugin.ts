import type { CorePlugin } from '../../ecs/runtime.ts'
import type { System } from '../../ecs/system.ts'
import { PoseKeeper } from '../../ecs/world.ts'
import { Interpolated, Transform } from './components.ts'
import { Placement } from './placement.ts'
import { keepWorldPose } from './pose.ts'

export const transformPlugin: CorePlugin<Placement> = {
  name: 'transform',
  start(app) {
    const { world } = app
    const placement = new Placement(world)
    world.setResource(PoseKeeper, (child, parent) => keepWorldPose(world, child, parent))
    app.addSystem(rememberPoses)
    app.addSystem({
      name: 'transform',
      // Game code reads poses through worldMatrix, so this can wait until nothing will move any more.
      phase: 'visibility',
      reads: [Transform, Interpolated],
      run({ time, added, removed }) {
        placement.update(time.alpha, added(Interpolated).length + removed(Interpolated).length > 0)
      },
    })
    return placement
  },
}

/** Added before any system of the game, so it runs first in each fixed step. */
const rememberPoses: System = {
  name: 'remember-poses',
  phase: 'fixedUpdate',
  run({ world }) {
    const entities = world.query(Interpolated)
    const { position, rotation, scale } = world.store(Transform)
    const earlier = world.store(Interpolated)
    for (const entity of entities) {
      earlier.position.x[entity] = position.x[entity]
      earlier.position.y[entity] = position.y[entity]
      earlier.position.z[entity] = position.z[entity]
      earlier.rotation.x[entity] = rotation.x[entity]
      earlier.rotation.y[entity] = rotation.y[entity]
      earlier.rotation.z[entity] = rotation.z[entity]
      earlier.rotation.w[entity] = rotation.w[entity]
      earlier.scale.x[entity] = scale.x[entity]
      earlier.scale.y[entity] = scale.y[entity]
      earlier.scale.z[entity] = scale.z[entity]
      earlier.remembered[entity] = 1
    }
  },
}
