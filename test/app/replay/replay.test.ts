import { readFileSync } from 'node:fs'
import {
  type App,
  decodeReplay,
  decodeSave,
  encodeReplay,
  hashWorld,
  playReplay,
  type Replay,
  restoreSnapshot,
  startRecording,
} from 'colonnade'
import { expect, test } from 'vitest'
import { expectError } from '../../support/errors.ts'
import { Everything, observe, openFrozenGame, populateFrozenGame } from '../saves/fixtures.ts'

/** Also sums up what each step sees of the mouse, fingers and a stick. */
function openGame(): App {
  const app = openFrozenGame()
  const { input } = app
  return app.addSystem({
    name: 'devices',
    phase: 'fixedUpdate',
    run({ world, time }) {
      const fingers = input.touches.reduce((sum, finger) => sum + finger.x + finger.movement.y + finger.state.length, 0)
      const seen = input.mouse.x + input.mouse.movement.y + input.mouse.wheel.y + input.value('GamepadLeftX') + fingers
      for (const e of world.query(Everything)) world.store(Everything).exact[e] += seen * time.tick
    },
  })
}

function record(app: App, seconds: number): Replay {
  populateFrozenGame(app)
  const recording = startRecording(app, { hashEvery: 10 })
  for (let frame = 0; app.time.tick < 120; frame++) {
    if (frame % 5 === 4) app.input.drive('KeyD', frame % 2)
    app.input.inject({ type: 'mouse.move', x: frame, y: 0, dx: 1, dy: frame % 3 })
    app.input.inject({ type: 'wheel', dx: 0, dy: frame % 2 })
    app.input.drive('GamepadLeftX', (frame % 9) / 9)
    app.input.inject(
      frame % 4 === 3
        ? { type: 'touch.end', id: 1 }
        : { type: frame % 4 ? 'touch.move' : 'touch.start', id: 1, x: frame, y: frame },
    )
    app.time.paused = frame % 13 === 12
    app.step(seconds)
  }
  return recording.stop()
}

function playThrough(app: App, replay: Replay, seconds: number): string {
  const playback = playReplay(app, replay)
  for (let frame = 0; playback.state === 'playing'; frame++) {
    // Whoever watches has no say.
    app.input.drive('KeyD', frame % 2)
    app.step(seconds)
  }
  return playback.state
}

test.each([
  [144, 17],
  [23, 240],
  [60, 60],
])('recorded at %i frames a second and played at %i, it ends the same', async (recorded, played) => {
  const [app, other] = [openGame(), openGame()]
  const bytes = encodeReplay(app, record(app, 1 / recorded))
  expect(playThrough(other, await decodeReplay(other, bytes), 1 / played)).toBe('ended')
  expect(observe(other)).toEqual(observe(app))
  expect(hashWorld(other)).toBe(hashWorld(app))
})

test('a divergence is reported with its ticks', () => {
  const app = openGame()
  const replay = record(app, 1 / 60)
  app.addSystem({
    name: 'slip',
    phase: 'fixedUpdate',
    run: ({ time, random }) => void (time.tick === 50 && random.next()),
  })
  expectError(() => playThrough(app, replay, 0.1), 'REPLAY_DIVERGED', 'by tick 55', 'agreed at tick 45')
})

test('nothing else may take over while it plays, and stopping releases the controls', () => {
  const app = openGame()
  const replay = record(app, 1 / 60)
  const playback = playReplay(app, replay)
  app.step()
  expect(app.input.held('go')).toBe(true)
  expectError(() => startRecording(app), 'WRONG_MOMENT')
  expectError(() => restoreSnapshot(app, replay.start), 'WRONG_MOMENT')
  playback.stop()
  app.step()
  expect([playback.state, app.input.held('go')]).toEqual(['stopped', false])
})

test('the frozen replay of version 1 plays to its hash, and is refused if cut short', async () => {
  const bytes = readFileSync(new URL('replay-v1.bin', import.meta.url))
  const app = openFrozenGame()
  expect(playThrough(app, await decodeReplay(app, bytes), 1 / 30)).toBe('ended')
  expect([app.time.tick, app.world.get(3, Everything).large]).toEqual([75, 3])
  await expect(decodeSave(app, bytes)).rejects.toThrow('is a replay instead')
  for (let length = 0; length < bytes.length; length++) {
    await expect(decodeReplay(app, bytes.subarray(0, length))).rejects.toMatchObject({ code: 'SAVE_TRUNCATED' })
  }
})
