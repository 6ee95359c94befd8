import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, test } from 'vitest'
import { wav } from '../../audio/files.ts'
import { CORPUS } from './corpus.ts'
import { headless } from './headless.ts'

const folder = mkdtempSync(join(tmpdir(), 'colonnade-sound-'))
afterAll(() => rmSync(folder, { recursive: true }))

function file(name, bytes) {
  const path = join(folder, name)
  if (bytes !== undefined) writeFileSync(path, bytes)
  return path
}

const HALF_SECOND = wav(new Float32Array(11_025), 22_050)

test('a file is measured from a path, a file URL or a data URL', async () => {
  const path = file('half a second.wav', HALF_SECOND)
  for (const url of [
    path,
    pathToFileURL(path),
    `data:audio/wav;base64,${Buffer.from(HALF_SECOND).toString('base64')}`,
  ]) {
    const clip = await headless().sound.load('file', url)
    expect(clip).toMatchObject({ state: 'ready', sampleRate: 22_050, frames: 11_025, duration: 0.5 })
  }
})

test('a stream waits for its file, and remembers where to start', async () => {
  const { app, sound, news } = headless()
  const loading = sound.load('file', file('wait.wav', HALF_SECOND), { streamed: true })
  const stream = sound.play('file', { offset: 0.2 })
  app.step(3)
  expect([stream.position, stream.clip.duration]).toEqual([0.2, null])
  await loading
  app.step(0.1)
  expect(stream.frame).toBe(6615)
  app.step(0.2)
  expect(news).toEqual(['end 11025'])
})

test('of a sound whose length is unknown, music runs on and a one-shot ends at once', async () => {
  const { app, sound } = headless()
  await sound.load('file', file('tagged.mp3', 'ID3\x04\0\0\0\0\0\0'))
  const [music, shot] = [sound.play('file', { bus: 'music' }), sound.play('file')]
  app.step(100)
  expect([music.clip.duration, music.position, shot.state]).toEqual([null, 100, 'released'])
})

test.each([
  ['missing.ogg', undefined, 'ENOENT'],
  ['page.ogg', '<!doctype html>', 'not a sound file'],
  ['empty.ogg', '', 'not a sound file'],
  ['cut.wav', HALF_SECOND.slice(0, 44), 'no samples'],
])('%s fails with its URL, and the game goes on', async (name, bytes, reason) => {
  const { app, sound, news, logged } = headless()
  const path = file(name, bytes)
  const loading = sound.load('file', path)
  const stream = sound.play('file', { loop: true })
  await expect(loading).rejects.toMatchObject({ code: 'SOUND_FAILED', message: expect.stringContaining(reason) })
  app.step()
  expect(logged).toMatchObject([{ level: 'error', message: expect.stringContaining(name) }])
  expect([stream.clip.state, stream.state, news]).toEqual(['failed', 'released', [`fail ${path}`, 'end 0']])
})

test('a failure that nobody waits for is no unhandled rejection', async () => {
  const { sound, logged } = headless()
  sound.load('file', file('unheeded.ogg'))
  await expect.poll(() => logged, { timeout: 60_000 }).toHaveLength(1)
})

test.skipIf(!existsSync(CORPUS)).each([
  ['jump.ogg', 44_100],
  ['walking.ogg', 48_000],
])("the corpus' %s plays to its end", async (name, sampleRate) => {
  const { app, sound, news } = headless()
  const clip = await sound.load(name, join(CORPUS, name))
  sound.play(name)
  app.step(clip.duration - 0.001)
  expect([clip.sampleRate, news]).toEqual([sampleRate, []])
  app.step(0.001)
  expect(news).toEqual([`end ${clip.frames}`])
})
