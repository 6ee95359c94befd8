import { defineResource, encodeReplay, encodeSave, keepResource, keepState, startRecording } from 'colonnade'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { openApp } from './fixtures.ts'

const Score = defineResource('Score', () => ({ points: 0 }))

function leftOutOf(app): string[] {
  const described: string[] = []
  encodeSave(app, { onLeftOut: (description) => described.push(description) })
  return described
}

test('a resource that nothing keeps is named by saves and replays', () => {
  const app = openApp()
  app.world.resource(Score).points = 3
  expectError(() => encodeSave(app), 'UNSAVEABLE', 'resource "Score"', 'keepResource', 'saved: false')
  expectError(() => encodeReplay(app, startRecording(app).stop()), 'UNSAVEABLE', 'resource "Score"')

  const forget = keepResource(app.world, Score)
  expect(leftOutOf(app)).toEqual([])
  forget()
  expect(leftOutOf(app)).toEqual([expect.stringContaining('"Score"')])
})

test('one that is not to be saved raises nothing, nor one with a state of its name, but a namesake does', () => {
  const app = openApp()
  app.world.resource(defineResource('Cache', () => new WeakMap(), { saved: false }))
  app.world.resource(Score)
  keepState(app.world, { name: 'Score', save: () => 0, restore() {} })
  expect(leftOutOf(app)).toEqual([])
  app.world.setResource(defineResource<number>('Score'), 1)
  expect(leftOutOf(app)).toHaveLength(1)
})

test('bad options are refused', () => {
  expectError(() => defineResource('Cache', undefined, { save: false } as never), 'INVALID_ARGUMENT', '"saved"')
  expectError(() => defineResource('Cache', undefined, { saved: 'no' } as never), 'INVALID_ARGUMENT', 'true or false')
})
