import { expect, onTestFinished } from 'vitest'
import { assetsPlugin, createApp } from '../../index.ts'

/** A headless app with the asset manager, disposed when the test ends. `logged` collects what it logs. */
export function createAssets(options = {}) {
  const logged = []
  const app = createApp({ capacity: 4096, log: { sinks: [(entry) => logged.push(entry)] }, ...options }).use(
    assetsPlugin,
  )
  onTestFinished(() => app.dispose())
  return { app, world: app.world, assets: app.service(assetsPlugin), logged }
}

/** A file at hand, from text or bytes. */
export function fileOf(name, content) {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content }
}

/** Asserts that a promise rejects with the engine's error of this code, and a message that contains each of `words`. */
export async function expectRejection(promise, code, ...words) {
  const thrown = await promise.then(
    () => 'no error',
    (error) => error,
  )
  expect(thrown).toMatchObject({ name: 'ColonnadeError', code })
  for (const word of words) expect(thrown.message).toContain(word)
  return thrown
}

/** A material without the options that it was made from, of which many give the same. */
export const lookOf = ({ options, ...look }) => look
