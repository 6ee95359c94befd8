import type { Runtime } from '../../ecs/runtime.ts'
import type { Schedule } from '../../ecs/schedule.ts'
import type { ScheduledSystem } from '../../ecs/scheduled-system.ts'
import type { CanvasSize } from '../../render/canvas-size.ts'
import type { Renderer } from '../../render/renderer.ts'
import { Compositor } from '../../render/views/compositor.ts'
import type { Pane } from '../../render/views/pane.ts'
import { cameraPlugin } from '../camera/plugin.ts'
import type { View } from '../camera/view.ts'
import { visibilityPlugin } from '../visibility/plugin.ts'
import type { Extra, Roster } from './roster.ts'

export type ViewsHost = Runtime & { readonly renderer?: Renderer | null }

/** These count as of the set 'per-view'. Saying so here keeps it out of games with one view. */
const IN_EVERY_GAME = ['cull', 'batch', 'render']

/**
 * Culls and draws each extra view, by lending it `app.view` and running the systems of the set 'per-view'. The main
 * view follows in the frame's ordinary course, so whatever those systems leave behind is about that one.
 */
export class Director {
  readonly compositor = new Compositor()
  private readonly app: ViewsHost
  private readonly roster: Roster
  private readonly view: View
  /** `null` when headless. */
  private readonly canvasSize: CanvasSize | null
  /** The canvas' size, and the size that `view` was left with. */
  private readonly whole = { width: 0, height: 0 }
  private readonly given = { width: 0, height: 0 }
  private systems: readonly ScheduledSystem[] = []
  /** The list that `systems` was picked from. */
  private registered: readonly ScheduledSystem[] = []

  constructor(app: ViewsHost, roster: Roster, canvasSize: CanvasSize | null) {
    this.app = app
    this.roster = roster
    this.view = app.service(cameraPlugin)
    this.canvasSize = canvasSize
    this.compositor.extras = roster.extras
  }

  update(): void {
    const { app, compositor, view } = this
    const { extras } = this.roster
    this.measureCanvas()
    this.roster.update(compositor.main)
    compositor.beginFrame()
    let hasBounds = false
    view.isExtra = true
    try {
      for (let index = 0; index < extras.length; index++) {
        if (!this.isDue(extras[index])) continue
        if (!hasBounds) app.service(visibilityPlugin).updateSpheres()
        hasBounds = true
        this.draw(extras[index])
      }
    } finally {
      view.isExtra = false
      compositor.current = compositor.main
      this.frame(view, compositor.main)
      this.given.width = view.width
      this.given.height = view.height
    }
  }

  /** Headless, the size of the canvas is what the game last gave to `app.view`. */
  private measureCanvas(): void {
    const { canvasSize, whole, given, view } = this
    if (canvasSize || view.width !== given.width) whole.width = (canvasSize ?? view).width
    if (canvasSize || view.height !== given.height) whole.height = (canvasSize ?? view).height
  }

  /** Turns go by entity, which spreads slow views over the frames. */
  private isDue(extra: Extra): boolean {
    const { time, renderer } = this.app
    if (extra.isStale || (time.frame + extra.camera) % extra.every === 0) return true
    // It may have been moved since its picture was drawn.
    this.frame(extra.view, extra)
    return !!renderer && !(renderer.passes && extra.hasPicture(renderer.passes.context))
  }

  private draw(extra: Extra): void {
    const { app } = this
    // A system may have despawned it while an earlier view was drawn.
    if (!app.world.isAlive(extra.camera)) return
    this.aim(extra.view, extra)
    this.aim(this.view, extra)
    this.compositor.current = extra
    extra.isStale = false
    const systems = this.perViewSystems()
    for (let index = 0; index < systems.length; index++) {
      const failure = systems[index].enabled && systems[index].run()
      if (failure) app.report(failure)
    }
  }

  private aim(view: View, extra: Extra): void {
    this.frame(view, extra)
    view.camera = extra.camera
    view.look(this.app.world, extra.camera, extra.camera, this.app.time.alpha)
  }

  private frame(view: View, { left, top, right, bottom, target }: Pane): void {
    const { width, height } = target ?? this.whole
    view.left = left * width
    view.top = top * height
    view.width = Math.max(1, (right - left) * width)
    view.height = Math.max(1, (bottom - top) * height)
  }

  private perViewSystems(): readonly ScheduledSystem[] {
    const schedule = this.app.systems as Schedule
    if (schedule.registered !== this.registered) {
      this.registered = schedule.registered
      this.systems = (schedule.list() as ScheduledSystem[]).filter(isPerView)
    }
    return this.systems
  }
}

function isPerView(system: ScheduledSystem): boolean {
  return system.answersTo('per-view') || IN_EVERY_GAME.includes(system.name)
}
