import { expect, onTestFinished, test, vi } from 'vitest'
import { userEvent } from 'vitest/browser'
import { createStage, settle } from '../support/stage.ts'

function record(app, path) {
  const heard = []
  app.events.on(path, (payload, name) => void heard.push(payload ? [name, payload] : name))
  return heard
}

test('app.resize gives the size in the first frame, and then each change', async () => {
  const { app, canvas } = createStage()
  const heard = record(app, 'app.resize')
  app.step()
  app.step()
  canvas.style.width = '96px'
  await settle()
  app.step()
  app.step()
  expect(heard.map(([, size]) => size)).toEqual([
    { width: 64, height: 64 },
    { width: 96, height: 64 },
  ])
})

test('app.blur and app.focus follow the real focus without waiting for a frame, until dispose', async () => {
  const { app, canvas } = createStage()
  const elsewhere = document.body.appendChild(document.createElement('iframe'))
  onTestFinished(() => elsewhere.remove())
  await userEvent.click(canvas)
  const heard = record(app, 'app')
  elsewhere.contentWindow.focus()
  await userEvent.click(canvas)
  app.dispose()
  elsewhere.contentWindow.focus()
  expect(heard).toEqual(['app.blur', 'app.focus', 'app.dispose'])
})

test('app.hide and app.show follow what the page says of its visibility', () => {
  const heard = record(createStage().app, 'app')
  const hidden = vi.spyOn(document, 'hidden', 'get')
  onTestFinished(() => hidden.mockRestore())
  for (const isHidden of [true, false]) {
    hidden.mockReturnValue(isHidden)
    document.dispatchEvent(new Event('visibilitychange'))
  }
  expect(heard).toEqual(['app.hide', 'app.show'])
})

test('real keys reach the tree in the next frame', async () => {
  const { app, canvas } = createStage()
  await userEvent.click(canvas)
  const heard = record(app, 'input.key')
  await userEvent.keyboard('w')
  expect(heard).toEqual([])
  app.step()
  expect(heard).toEqual([
    ['input.key.down', { type: 'key.down', code: 'KeyW' }],
    ['input.key.up', { type: 'key.up', code: 'KeyW' }],
  ])
})
