import type { EntityRef } from '../../../ecs/entities.ts'
import { Name } from '../../../ecs/name.ts'
import type { Entity } from '../../../ecs/schema.ts'
import type { World } from '../../../ecs/world.ts'
import type { View } from '../../../systems/camera/view.ts'
import { FlyController, flyPlugin } from '../../../systems/controllers/fly.ts'
import { OrbitController } from '../../../systems/controllers/orbit.ts'
import { Transform } from '../../../systems/transform/components.ts'
import { lookRotation } from '../../../systems/transform/look-at.ts'
import type { DebugSwitches } from './switches.ts'

/** These read the same keys and drags as the free camera. */
const CONTROLLERS = [FlyController, OrbitController]

/** Lends the lens of the active camera to an entity that flies. That has no Camera, so the game finds only its own. */
export class FreeCamera {
  private readonly world: World
  private readonly view: View
  private flyer: EntityRef | null = null
  private readonly suspended: { camera: EntityRef; flags: Uint8Array }[] = []

  constructor(world: World, view: View) {
    this.world = world
    this.view = view
  }

  /** Call it when the view is that of the game's camera. */
  update({ freeCamera, flySpeed }: DebugSwitches, alpha: number): void {
    const { world, view } = this
    // A change of scene may have despawned it.
    const flyer = this.flyer === null ? null : world.resolve(this.flyer)
    if (this.flyer !== null && (flyer === null || !freeCamera)) this.land(flyer)
    if (!freeCamera || view.camera === null) return
    const holder = flyer ?? this.takeOff(view.camera)
    world.store(FlyController).speed[holder] = flySpeed
    view.look(world, view.camera, holder, alpha)
  }

  /** Runs `action` on the world as the game has it, and then flies on from the same place: for snapshots. */
  without<Result>(action: () => Result): Result {
    const { world } = this
    const flyer = this.flyer && world.resolve(this.flyer)
    if (flyer === null) return action()
    const flight = [Transform(world.get(flyer, Transform)), FlyController(world.get(flyer, FlyController))]
    this.land(flyer)
    try {
      return action()
    } finally {
      if (this.view.camera !== null) world.add(this.takeOff(this.view.camera), ...flight)
    }
  }

  private takeOff(camera: Entity): Entity {
    const { world } = this
    const { position, forward, viewMatrix } = this.view
    const rotation = lookRotation([0, 0, 0, 1], forward, [viewMatrix[1], viewMatrix[5], viewMatrix[9]])
    world.registry.bring(flyPlugin)
    const flyer = world.spawn(Name({ value: 'free camera' }), Transform({ position, rotation }), FlyController())
    this.flyer = world.ref(flyer)
    for (const controller of CONTROLLERS) {
      const flags = world.has(camera, controller) ? world.store(controller as typeof FlyController).enabled : null
      if (!flags?.[camera]) continue
      flags[camera] = 0
      this.suspended.push({ camera: world.ref(camera), flags })
    }
    return flyer
  }

  private land(flyer: Entity | null): void {
    if (flyer !== null) this.world.despawn(flyer)
    this.flyer = null
    for (const { camera, flags } of this.suspended.splice(0)) {
      const entity = this.world.resolve(camera)
      if (entity !== null) flags[entity] = 1
    }
  }
}
