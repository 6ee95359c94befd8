import { expect, onTestFinished, test } from 'vitest'
import style from '../../../app/devtools/inspector/ui/tabs/tabs.css?inline'
import { VirtualList } from '../../../app/devtools/inspector/ui/virtual-list.ts'

/** A list, five rows high, of the numbers from `range.first` up to `range.end`. */
function createList(range) {
  const list = new VirtualList('Numbers', {
    count: () => range.end - range.first,
    createRow: () => Object.assign(document.createElement('div'), { className: 'entity' }),
    fillRow: (row, index) => row.replaceChildren(String(range.first + index)),
    bookmark(index) {
      const number = range.first + index
      return () => number - range.first
    },
  })
  const host = document.body.appendChild(document.createElement('div'))
  const root = host.attachShadow({ mode: 'open' })
  onTestFinished(() => host.remove())
  root.append(Object.assign(document.createElement('style'), { textContent: style }), list.element)
  list.element.style.cssText = '--row: 20px; position: fixed; top: 0; left: 0; width: 200px; height: 100px'
  list.refresh()
  return { list, rowAt: (y) => Number(root.elementFromPoint(50, y).textContent) }
}

test('any row of four million, which is more than a browser lays out, can be reached', () => {
  const { list, rowAt } = createList({ first: 0, end: 4_000_000 })
  list.reveal(3_000_001)
  expect([rowAt(90), list.element.querySelectorAll('.entity').length]).toEqual([3_000_001, 6])
  list.element.scrollTop = 1e9
  list.refresh()
  expect(rowAt(90)).toBe(3_999_999)
})

test('a scrolled list stays on its rows as others come above them, and one at its top shows the new ones', () => {
  const range = { first: 0, end: 100 }
  const { list, rowAt } = createList(range)
  range.first = -10
  list.refresh()
  expect(rowAt(10)).toBe(-10)
  list.reveal(54)
  range.first = -500
  list.refresh()
  expect(rowAt(10)).toBe(40)
})
