import { expect } from 'vitest'

/** Asserts that `action` throws the engine's error with this code, and a message that contains each of `words`. */
export function expectError(action, code, ...words) {
  let thrown: unknown
  try {
    action()
  } catch (error) {
    thrown = error
  }
  expect(thrown).toMatchObject({ name: 'ColonnadeError', code })
  for (const word of words) expect(thrown.message).toContain(word)
  return thrown
}
