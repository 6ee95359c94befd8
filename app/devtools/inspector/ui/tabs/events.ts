import { EventLog, type LoggedEvent } from '../../event-log.ts'
import { showCount } from '../../text.ts'
import type { Workbench } from '../../workbench.ts'
import { create, div, searchBox, setText, textButton } from '../dom.ts'
import type { Shell, Tab } from '../part.ts'
import { VirtualList } from '../virtual-list.ts'

/** These come with each move of the hand that works the inspector. */
const FIRST_FILTER = '-input.mouse.move'

/** The event stream, newest first. A click shows the whole of a payload. */
export function eventsTab({ app }: Workbench, { attempt }: Shell): Tab {
  const log = new EventLog(app)
  const whole = create('p', { className: 'whole' })
  let entries: LoggedEvent[] = []
  let chosen: LoggedEvent | undefined
  let isFrozen = false

  const list = new VirtualList('Events', {
    count: () => entries.length,
    createRow: () =>
      create(
        'div',
        { className: 'event', role: 'option' },
        ...['id', 'title', 'more', 'others'].map((name) => div(name)),
      ),
    fillRow(row, index) {
      const entry = entries[index]
      const texts = [String(entry.frame), entry.name, entry.more ? `+${showCount(entry.more)}` : '', entry.payload]
      for (const [column, text] of texts.entries()) setText(row.children[column], text)
      row.style.setProperty('--hue', String(hueOf(entry.name)))
      row.ariaSelected = String(entry === chosen)
      row.onpointerdown = () => {
        chosen = entry
      }
    },
    bookmark(index) {
      const entry = entries[index]
      return () => entries.indexOf(entry)
    },
  })
  const filter = searchBox('Filter events', 'part of a name, -not this', (text) => attempt(() => log.setFilter(text)))
  filter.value = FIRST_FILTER
  log.setFilter(FIRST_FILTER)
  const freeze = textButton('Freeze', () => {
    isFrozen = !isFrozen
    freeze.ariaPressed = String(isFrozen)
    log.listen(!isFrozen)
  })
  const clear = textButton('Clear', () => attempt(() => log.clear()))

  return {
    title: 'Events',
    element: div('tab events', div('bar', filter, freeze, clear), list.element, whole),
    setOpen: (isOpen) => log.listen(isOpen && !isFrozen),
    refresh() {
      entries = log.list()
      setText(whole, chosen ? `${chosen.name} ${chosen.payload}` : '')
      list.refresh()
    },
  }
}

/** Events under one root share a colour. */
function hueOf(name: string): number {
  return Array.from(name.split('.')[0]).reduce((hue, letter) => (hue * 31 + letter.charCodeAt(0)) % 360, 0)
}
