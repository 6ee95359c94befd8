import type { Component } from '../../ecs/component.ts'
import type { Entity, Store } from '../../ecs/schema.ts'
import type { World } from '../../ecs/world.ts'
import { Pane } from '../../render/views/pane.ts'
import { Camera } from '../camera/components.ts'
import { View } from '../camera/view.ts'
import type { VIEWPORT_FIELDS } from './fields.ts'

/** A view other than the main one. */
export class Extra extends Pane {
  readonly camera: Entity
  /** As of its latest picture. */
  readonly view = new View()
  order = 0
  every = 1
  /** Whether it must be drawn, though it may not be its turn. */
  isStale = true

  constructor(camera: Entity) {
    super()
    this.camera = camera
  }
}

/** Reads from the world which cameras are drawn, where, and in what order. */
export class Roster {
  /** Those that draw into textures come first, so that the others show this frame's. */
  readonly extras: Extra[] = []
  private readonly world: World
  private readonly component: Component<typeof VIEWPORT_FIELDS>
  private readonly viewports: Store<typeof VIEWPORT_FIELDS>
  private readonly byCamera = new Map<Entity, Extra>()

  constructor(world: World, component: Component<typeof VIEWPORT_FIELDS>) {
    this.world = world
    this.component = component
    this.viewports = world.store(component)
    world.registry.queries.find([component]).watchers.push({ changed: (camera) => this.forget(camera) })
  }

  /** Of the active cameras on the canvas, the lowest in order. One with no viewport wins a tie, and then the lowest id. */
  findMain(): Entity | null {
    const { world, viewports } = this
    const cameras = world.query(Camera)
    const { active } = world.store(Camera)
    let main: Entity | null = null
    let least = Infinity
    for (let index = 0; index < cameras.length; index++) {
      const camera = cameras[index]
      const hasViewport = world.has(camera, this.component)
      if (!active[camera] || (hasViewport && viewports.target.get(camera))) continue
      const rank = hasViewport ? viewports.order[camera] * 2 + 1 : 0
      if (rank >= least) continue
      main = camera
      least = rank
    }
    return main
  }

  /** Lists the extra views, and puts `mainPane` where the main one is. */
  update(mainPane: Pane): void {
    const { world, viewports, extras } = this
    const main = this.findMain()
    const cameras = world.query(this.component)
    const { active } = world.store(Camera)
    let count = 0
    for (let index = 0; index < cameras.length; index++) {
      const camera = cameras[index]
      if (camera === main || !active[camera]) {
        this.rest(camera)
        continue
      }
      const extra = this.byCamera.get(camera) ?? this.enrol(camera)
      this.place(extra, camera)
      extra.target = viewports.target.get(camera)
      extra.order = viewports.order[camera]
      extra.every = viewports.every[camera] || 1
      let place = count++
      for (; place > 0 && goesBefore(extra, extras[place - 1]); place--) extras[place] = extras[place - 1]
      extras[place] = extra
    }
    if (count < extras.length) extras.length = count

    mainPane.left = mainPane.top = 0
    mainPane.right = mainPane.bottom = 1
    if (main !== null && world.has(main, this.component)) this.place(mainPane, main)
  }

  /** Raw writes are not checked, and may hold anything. */
  private place(pane: Pane, camera: Entity): void {
    const { x, y, width, height } = this.viewports
    pane.left = toShare(x[camera])
    pane.top = toShare(y[camera])
    pane.right = toShare(x[camera] + width[camera])
    pane.bottom = toShare(y[camera] + height[camera])
  }

  private enrol(camera: Entity): Extra {
    const extra = new Extra(camera)
    this.byCamera.set(camera, extra)
    return extra
  }

  private rest(camera: Entity): void {
    const extra = this.byCamera.get(camera)
    if (!extra) return
    extra.dropPicture()
    extra.isStale = true
  }

  private forget(camera: Entity): void {
    const extra = this.byCamera.get(camera)
    if (!extra) return
    extra.dispose()
    extra.view.camera = null
    this.byCamera.delete(camera)
  }
}

function goesBefore(a: Extra, b: Extra): boolean {
  return !a.target === !b.target ? a.order < b.order : !b.target
}

/** NaN becomes 0. */
function toShare(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0
}
