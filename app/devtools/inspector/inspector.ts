import { ColonnadeError, checkNumber, messageOf } from '../../../ecs/errors.ts'
import type { Entity } from '../../../ecs/schema.ts'
import { checkSwitch } from '../../../render/check-switch.ts'
import { checkPanel, type InspectorPanel } from './controls/panel.ts'
import type { Dock } from './ui/dock.ts'
import type { Workbench } from './workbench.ts'

/** What the inspector's buttons do, for code. Headless it shows nothing, and all else works. */
export class Inspector {
  private readonly workbench: Workbench
  private dock: Dock | null = null
  private loading: Promise<void> | null = null

  /** @internal */
  constructor(workbench: Workbench) {
    this.workbench = workbench
  }

  get visible(): boolean {
    return this.workbench.isOpen
  }

  /** `null` if there is none, or it has been despawned. */
  get selected(): Entity | null {
    return this.workbench.selection.entity
  }

  set selected(entity: Entity | null) {
    this.workbench.selection.set(entity)
  }

  /** Whether game time is held still. This is apart from `time.paused`, which stays the game's. */
  get paused(): boolean {
    return this.workbench.hold.isOn
  }

  set paused(paused: boolean) {
    if (checkSwitch('inspector.paused', paused)) this.workbench.hold.begin()
    else this.workbench.resume()
    this.dock?.refresh()
  }

  /** Resolves once it is on the page. The first call fetches its code. */
  async show(): Promise<void> {
    this.workbench.open()
    const { canvas } = this.workbench.app
    if (!canvas) return
    try {
      this.loading ??= this.load(canvas)
      await this.loading
    } catch (error) {
      this.loading = null
      this.hide()
      throw error
    }
  }

  hide(): void {
    this.workbench.close()
  }

  /** Pauses, and lets the next frame last one fixed step. */
  step(): void {
    this.workbench.hold.step()
    this.dock?.refresh()
  }

  /** Pauses, and goes back to the latest snapshot that is at least so old, or else the oldest. Call it between frames. */
  rewind(seconds: number): void {
    checkNumber('The seconds to rewind', seconds, { min: 0 })
    this.workbench.goTo(this.workbench.history.now - seconds)
    this.dock?.refresh()
  }

  /** Returns a function that takes the panel away again. */
  addPanel(panel: InspectorPanel): () => void {
    checkPanel(panel)
    const { workbench } = this
    workbench.panels = [...workbench.panels, panel]
    return () => {
      workbench.panels = workbench.panels.filter((other) => other !== panel)
    }
  }

  /** @internal */
  dispose(): void {
    this.workbench.dispose()
  }

  private async load(canvas: HTMLCanvasElement): Promise<void> {
    const [{ Dock }, Pane] = await Promise.all([import('./ui/dock.ts'), loadPane()])
    if (!this.workbench.lifetime.signal.aborted) this.dock = new Dock(this.workbench, canvas, Pane)
  }
}

/** The only import of Tweakpane's code. Bundlers let one that is dynamic, and in a `try`, go unresolved. */
async function loadPane() {
  try {
    const { Pane } = await import('tweakpane')
    if (Pane) return Pane
    throw new Error('It is not installed.')
  } catch (cause) {
    const message = `The inspector could not load Tweakpane: ${messageOf(cause)} Run "npm install tweakpane".`
    throw new ColonnadeError('MISSING_PACKAGE', message, { cause })
  }
}
