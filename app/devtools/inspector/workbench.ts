import { ColonnadeError } from '../../../ecs/errors.ts'
import type { App } from '../../app.ts'
import type { DebugDraw } from '../debug-draw/debug-draw.ts'
import { debugDrawPlugin } from '../debug-draw/plugin.ts'
import type { InspectorPanel } from './controls/panel.ts'
import { drawOutline } from './entities/outline.ts'
import { Selection } from './entities/selection.ts'
import { History } from './time/history.ts'
import { Hold } from './time/hold.ts'

declare module '../../../ecs/event-types.ts' {
  interface BuiltInEvents {
    'inspector.show': undefined
    'inspector.hide': undefined
  }
}

/** The name of the one system that the inspector has. It is enabled only while that is open. */
export const OWN_SYSTEM = 'inspector'

/** The state of an inspector, apart from any page. */
export class Workbench {
  readonly app: App
  readonly selection: Selection
  readonly hold: Hold
  readonly history: History
  /** Called between frames, while the canvas still holds the picture. */
  readonly afterFrame = new Set<() => void>()
  /** Aborted on disposal. */
  readonly lifetime = new AbortController()
  /** Replaced, and never changed. */
  panels: readonly InspectorPanel[] = []
  isOpen = false
  /** How many captures are under way. The selection is not drawn into them. */
  captures = 0

  constructor(app: App, rewindBytes: number) {
    this.app = app
    this.selection = new Selection(app.world)
    this.hold = new Hold(app.clock)
    this.history = new History(app, rewindBytes, (action) => this.debug.freeCamera.without(action))
    app.addSystem({ name: OWN_SYSTEM, phase: 'visibility', after: ['batch'], run: () => this.run() })
    app.systems.disable(OWN_SYSTEM)
  }

  /** It is brought on first use. */
  get debug(): DebugDraw {
    this.app.world.registry.bring(debugDrawPlugin)
    return this.app.service(debugDrawPlugin)
  }

  open(): void {
    const { app } = this
    if (this.lifetime.signal.aborted) throw new ColonnadeError('DISPOSED', 'Cannot inspect an app that was disposed.')
    if (this.isOpen) return
    this.isOpen = true
    app.systems.enable(OWN_SYSTEM)
    app.events.notify('inspector.show')
  }

  /** A pause outlasts this, and so does the history that leads up to it. */
  close(): void {
    if (!this.isOpen) return
    this.isOpen = false
    if (!this.hold.isOn) this.history.clear()
    this.app.systems.disable(OWN_SYSTEM)
    this.app.events.notify('inspector.hide')
  }

  resume(): void {
    this.hold.end()
    if (!this.isOpen) this.history.clear()
  }

  /** Rewinds, or goes forward again, to a moment of game time. */
  goTo(time: number): void {
    this.history.restore(time)
    this.hold.begin()
  }

  dispose(): void {
    this.isOpen = false
    this.resume()
    this.lifetime.abort()
  }

  private run(): void {
    const { selection } = this
    if (selection.entity !== null && this.captures === 0) drawOutline(this.app, this.debug, selection)
    queueMicrotask(this.finishFrame)
  }

  private readonly finishFrame = () => {
    for (const listener of this.afterFrame) listener()
    if (this.isOpen) this.history.update(this.hold.isOn)
  }
}
