import {
  decodeReplay,
  encodeReplay,
  fixedSequencesPlugin,
  fixedTriggersPlugin,
  hashWorld,
  Name,
  playReplay,
  StartsSequence,
  sequencesPlugin,
  startRecording,
  Transform,
  Visitor,
} from 'colonnade'
import { expect, test } from 'vitest'
import { openApp } from '../saves/fixtures.ts'

function openGame() {
  const app = openApp().use(fixedSequencesPlugin).use(fixedTriggersPlugin)
  const { world } = app
  const hero = world.spawn(Visitor)
  const gate = world.spawn(Name({ value: 'gate' }), Transform())
  world.spawn(Transform({ position: [1, 0, 0] }), StartsSequence({ sequence: 'lift' }))
  app
    .service(fixedSequencesPlugin)
    .define('lift', [{ do: 'tween', target: 'gate', component: Transform, field: 'position.y', to: 4, duration: 2 }])
  app.addSystem({
    name: 'walk',
    phase: 'fixedUpdate',
    run({ time }) {
      world.store(Transform).position.x[hero] += app.input.value('KeyD') * time.delta
    },
  })
  return { app, height: () => world.get(gate, Transform).position[1] }
}

test.each([25, 240])('a sequence that a trigger starts is replayed at %i frames a second', async (rate) => {
  const game = openGame()
  const recording = startRecording(game.app, { hashEvery: 1 })
  game.app.input.press('KeyD')
  while (game.app.time.tick < 90) game.app.step(1 / 144)
  const bytes = encodeReplay(game.app, recording.stop())
  // Half a second to reach the trigger, and then half of the tween.
  expect(game.height()).toBeCloseTo(2, 0)

  const { app, height } = openGame()
  const playback = playReplay(app, await decodeReplay(app, bytes))
  while (playback.state === 'playing') app.step(1 / rate)
  expect([hashWorld(app), height()]).toEqual([hashWorld(game.app), game.height()])
})

test('a sequence that only the frame has is still found', () => {
  const { app } = openGame()
  app.world.spawn(StartsSequence({ sequence: 'vanish' }))
  app.service(sequencesPlugin).define('vanish', [{ do: 'despawn', target: 'gate' }])
  app.step()
  expect(app.world.find('gate')).toBeNull()
})
