import { expect, test } from 'vitest'
import { causeEvent, createCanvas, createStage, settle, WHITE } from '../support/stage.ts'

test('a canvas that leaves the page gives up its context, and a new app gets that back', async () => {
  const { app, canvas } = createStage()
  await causeEvent(canvas, 'webglcontextlost', () => {
    app.dispose()
    canvas.remove()
  })
  document.body.append(canvas)
  const next = createStage({ canvas })
  await causeEvent(canvas, 'webglcontextrestored', () => next.app.step())
  expect(next.show({}).at(0, 0)).toEqual(WHITE)
})

test('a canvas keeps its context if it stays in the page, was never in it, or has a new app at once', async () => {
  const [staying, outside, taken] = [createCanvas(), document.createElement('canvas'), createCanvas()]
  for (const canvas of [staying, outside, taken]) createStage({ canvas }).app.dispose()
  taken.remove()
  createStage({ canvas: taken })
  await settle()
  expect([staying, outside, taken].filter((canvas) => canvas.getContext('webgl2').isContextLost())).toEqual([])
})
