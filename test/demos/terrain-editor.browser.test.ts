import { expect, onTestFinished, test } from 'vitest'
import { userEvent } from 'vitest/browser'
import { createEditor } from '../../demos/terrain/editor/editor.ts'
import { createLand, VIEWPOINT } from '../../demos/terrain/land.ts'
import { add, compileNoise, curve, perlin } from '../../systems/terrain/index.ts'
import { settle } from '../support/stage.ts'

function openEditor(graph) {
  const host = document.body.appendChild(document.createElement('div'))
  onTestFinished(() => host.remove())
  const changes = []
  createEditor(host, graph, (changed) => changes.push(changed))
  const find = (selector) => host.querySelector(selector)
  find('.editor').open = true
  async function enter(selector, value, type = 'input') {
    find(selector).value = value
    find(selector).dispatchEvent(new Event(type))
    await settle()
  }
  return { changes, find, enter }
}

test('a slider changes every use of a module, in a copy', async () => {
  const hills = perlin({ octaves: 2 })
  const { changes, enter, find } = openEditor(add(hills, hills))
  await enter('[type=range]', 5)
  expect(changes).toEqual([add(perlin({ octaves: 5 }), perlin({ octaves: 5 }))])
  expect(JSON.parse(find('textarea').value)).toEqual(changes[0])
  expect(hills.octaves).toBe(2)
})

test('a bad graph shows its error as text, and the last good one stays', async () => {
  const { changes, enter, find } = openEditor(perlin({ octaves: 2 }))
  await enter('textarea', '{"type":"<b>"}')
  expect(find('.problem').textContent).toContain('unknown type "<b>"')
  await enter('[type=number]', 99, 'change')
  expect(find('.problem').textContent).toContain('"octaves"')
  expect(changes).toEqual([])
  await enter('textarea', '{"type":"billow"}')
  expect([changes, find('.problem').textContent]).toEqual([[{ type: 'billow' }], ''])
})

test('points of a curve are dragged, added and pulled off, down to four', async () => {
  const points = [0, 1, 2, 3].map((input) => [input, input])
  const { changes, find } = openEditor(curve(perlin(), points))
  const plot = find('svg')
  const scale = plot.getBoundingClientRect().width / 260
  const at = (x, y) => ({ x: x * scale, y: y * scale })
  async function drag(sourcePosition, target, targetPosition?) {
    await userEvent.dragAndDrop(plot, target, { sourcePosition, targetPosition, force: true })
    await settle()
    return changes.at(-1).points
  }
  const [, moved] = await drag(at(91, 89), plot, at(91, 14))
  expect(moved).toEqual([expect.closeTo(1, 1), expect.closeTo(3, 1)])
  expect((await drag(at(130, 100), plot, at(130, 70)))[2]).toEqual([expect.closeTo(1.5, 1), expect.closeTo(1.5, 1)])
  expect(await drag(at(130, 70), find('canvas'))).toEqual(points.with(1, moved))
  expect(await drag(at(14, 126), find('canvas'))).toHaveLength(4)
})

test('the viewpoint is above the land, and looks at mountains', () => {
  const noise = compileNoise(createLand())
  const heightAt = ([x, , z]) => noise.at(x, 0, z)
  expect(heightAt(VIEWPOINT.position)).toBeLessThan(VIEWPOINT.position[1] - 30)
  expect(heightAt(VIEWPOINT.target)).toBeGreaterThan(300)
})
