import type { Workbench } from '../../workbench.ts'
import { create, div } from '../dom.ts'
import type { Shell } from '../part.ts'
import { entitiesTab } from './entities.ts'
import { eventsTab } from './events.ts'
import { drawTab, frameTab, gameTab } from './panels.ts'
import { systemsTab } from './systems.ts'

/** The strip of tabs, and the one that is in front. */
export function createTabs(workbench: Workbench, shell: Shell) {
  const tabs = [entitiesTab, systemsTab, eventsTab, frameTab, drawTab, gameTab].map((make) => make(workbench, shell))
  const game = tabs.length - 1
  let front = 0
  let selected = workbench.selection.ref
  const buttons = tabs.map(({ title }, index) => {
    const choose = () => {
      front = index
    }
    return create('button', { role: 'tab', onclick: () => shell.attempt(choose) }, title)
  })
  const strip = create('nav', { role: 'tablist' }, ...buttons)
  return {
    element: div('tabs', strip, ...tabs.map(({ element }) => element)),
    refresh() {
      const { panels, selection } = workbench
      buttons[game].hidden = panels.length === 0
      // What was just picked is to be seen.
      if (buttons[front].hidden || (selection.ref && selection.ref !== selected)) front = 0
      selected = selection.ref
      for (const [index, tab] of tabs.entries()) {
        buttons[index].ariaSelected = String(index === front)
        tab.element.hidden = index !== front
      }
      tabs[front].refresh()
    },
    setOpen(isOpen: boolean) {
      for (const tab of tabs) tab.setOpen?.(isOpen)
    },
    onReport() {
      for (const tab of tabs) tab.onReport?.()
    },
  }
}
