import Stats from 'stats.js'
import type { Renderer } from '../../../../../render/renderer.ts'
import { drawPanels, framePanels } from '../../controls/built-in.ts'
import { buildPanel, type InspectorPanel } from '../../controls/panel.ts'
import type { Workbench } from '../../workbench.ts'
import { div } from '../dom.ts'
import type { Shell, Tab } from '../part.ts'

const PAPER = '#0e1117'

/** The graphs of stats.js, over the figures of the latest frame. */
export function frameTab(workbench: Workbench, shell: Shell): Tab {
  const { app } = workbench
  const { profile } = shell
  const renderer = app.renderer as Renderer
  const meter = (name: string, ink: string, read: () => number) => ({
    panel: new Stats.Panel(name, ink, PAPER),
    read,
    top: 1,
  })
  const meters = [
    meter('FPS', '#6fd6e8', () => profile.report.framesPerSecond),
    meter('MS', '#8fdc8a', () => profile.report.milliseconds),
    meter('DRAW', '#ffc35c', () => renderer.work.draws),
    meter('MiB', '#f08fc0', () => renderer.countResources().bytes / 2 ** 20),
  ]
  const panels = framePanels(workbench, renderer)
  const tab = panelsTab('Frame', shell, () => panels)
  tab.element.prepend(div('meters', ...meters.map(({ panel }) => panel.dom)))
  return {
    ...tab,
    onReport() {
      for (const each of meters) {
        const value = each.read()
        // With room above, so that a steady figure is not a full box.
        if (value > each.top || value < each.top / 4) each.top = Math.max(1, value * 1.5)
        // On a page that is zoomed far out, stats.js makes empty canvases, and throws on drawing them.
        if (each.panel.dom.width > 0) each.panel.update(value, each.top)
      }
    },
  }
}

export function drawTab(workbench: Workbench, shell: Shell): Tab {
  const panels = drawPanels(workbench.debug.switches, workbench.app.renderer as Renderer)
  return panelsTab('Draw', shell, () => panels)
}

export function gameTab(workbench: Workbench, shell: Shell): Tab {
  return panelsTab('Game', shell, () => workbench.panels)
}

function panelsTab(title: string, { createForm }: Shell, panelsNow: () => readonly InspectorPanel[]): Tab {
  const form = createForm()
  let shown: readonly InspectorPanel[] | undefined
  return {
    title,
    element: div('tab', form.element),
    refresh() {
      if (shown === panelsNow()) return form.refresh()
      shown = panelsNow()
      form.show(shown.map(buildPanel))
    },
  }
}
