import { createApp } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { expect, onTestFinished, test } from 'vitest'
import { shellPage } from '../../demos/shared/shell/page.ts'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { volume } from '../../demos/shared/shell/volume.ts'

function open() {
  const page = document.body.appendChild(document.createElement('div'))
  page.innerHTML = `
    <div data-on="playing" data-stick="right up" style="position: fixed; inset: 0; width: 100px; height: 100px"></div>
    <button data-action="jump"></button>
    <button data-choice="continue"></button><button data-choice="start"></button>
    <input class="volume" type="range" data-show="volume">`
  const app = createApp().use(shell).use(soundsPlugin).use(volume)
  for (const action of ['right', 'up', 'jump']) app.input.bind(action, [])
  app.use(shellPage({ name: 'test' }))
  onTestFinished(() => {
    app.dispose()
    page.remove()
    localStorage.clear()
  })
  const find = (selector) => page.querySelector(selector)
  function point(type, selector, pointerId, clientX = 0, clientY = 0) {
    find(selector).dispatchEvent(new PointerEvent(`pointer${type}`, { pointerId, clientX, clientY, bubbles: true }))
    app.step()
  }
  app.step()
  return { app, find, point }
}

test('a menu shows only its choices, and a click takes the one under it', () => {
  const { app, find } = open()
  expect([find('[data-choice="continue"]').hidden, find('[data-stick]').hidden]).toEqual([true, true])
  app.service(shell).menus.title = ['continue', 'start']
  app.step()
  expect(find('[aria-current="true"]:not([hidden])').dataset.choice).toBe('continue')
  find('[data-choice="start"]').click()
  app.step()
  expect([app.service(shell).current, find('[data-stick]').hidden]).toEqual(['playing', false])
})

test('one finger steers the stick while another holds a button', () => {
  const { app, find, point } = open()
  const state = () => [app.input.value('right'), app.input.value('up'), app.input.held('jump')]
  find('[data-choice="start"]').click()
  app.step()
  point('down', '[data-stick]', 1, 50 + 17.5, 50 - 7)
  point('down', '[data-action]', 2)
  expect(state()).toEqual([0.5, 0.2, true])
  point('move', '[data-stick]', 1, 50 - 300, 50 - 400)
  point('up', '[data-action]', 2)
  expect(state()).toEqual([-0.6, 0.8, false])
  point('cancel', '[data-stick]', 1)
  expect(state().map((value) => Math.abs(value))).toEqual([0, 0, 0])
})

test('the slider sets the volume, and follows the keys', () => {
  const { app, find } = open()
  find('input').value = '5'
  find('input').dispatchEvent(new Event('input'))
  app.step()
  expect(app.service(soundsPlugin).bus('master').volume).toBe(0.25)
  app.input.press('Equal')
  app.step()
  expect(find('input').value).toBe('6')
})
