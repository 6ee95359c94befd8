import { ColonnadeError, checkList, checkNumber, checkOptions, messageOf, show } from '../../../ecs/errors.ts'
import { takesText } from '../../../systems/input/keyboard-source.ts'
import type { App, Plugin } from '../../app.ts'
import { checkPanel, type InspectorPanel } from './controls/panel.ts'
import { Inspector } from './inspector.ts'
import { Workbench } from './workbench.ts'

/** The options of `inspectorPlugin`. */
export interface InspectorOptions {
  /** The `KeyboardEvent.code` that shows and hides it, or `null` for none. Default `'Backquote'`. */
  key?: string | null
  /** The most memory that snapshots for rewinding may take; 0 takes none. Default 64 MiB. */
  rewindBytes?: number
  /** The game's own panels. */
  panels?: readonly InspectorPanel[]
}

/** Offers `Inspector`, hidden until its key is pressed. Showing it in a page needs the package `tweakpane`. */
export function inspectorPlugin(options: InspectorOptions = {}): Plugin<Inspector> {
  checkOptions('inspectorPlugin', options, ['key', 'rewindBytes', 'panels'])
  const { key = 'Backquote', rewindBytes = 64 * 2 ** 20, panels = [] } = options
  if (key !== null && !(typeof key === 'string' && /^[A-Z]\w+$/.test(key))) {
    throw new ColonnadeError('INVALID_ARGUMENT', `"key" must be a code such as "F2", or null; got ${show(key)}.`)
  }
  checkNumber('"rewindBytes"', rewindBytes, { min: 0 })
  checkList('"panels"', panels)
  panels.forEach(checkPanel)
  return {
    name: 'inspector',
    start(app) {
      const workbench = new Workbench(app, rewindBytes)
      const inspector = new Inspector(workbench)
      for (const panel of panels) inspector.addPanel(panel)
      if (key !== null) toggleOn(key, app, inspector, workbench.lifetime.signal)
      return inspector
    },
    stop: (inspector) => inspector.dispose(),
  }
}

function toggleOn(key: string, { canvas, log }: App, inspector: Inspector, signal: AbortSignal): void {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.code !== key || event.ctrlKey || event.metaKey || event.altKey) return
    if (event.key.length === 1 && takesText(event.composedPath()[0] as HTMLElement)) return
    event.preventDefault()
    event.stopPropagation()
    if (event.repeat) return
    if (inspector.visible) inspector.hide()
    else inspector.show().catch((error) => log.error(messageOf(error), error))
  }
  canvas?.ownerDocument.defaultView?.addEventListener('keydown', onKeyDown, { signal, capture: true })
}
