import { ColonnadeError } from '../../ecs/errors.ts'

/** The page's sound hardware. All apps share it with each other, and with any Howls of the page's own. */
export interface Device {
  readonly context: AudioContext
  /** Howler's master gain. */
  readonly destination: AudioNode
  /** An element for a streamed file. It is the caller's for good. */
  takeElement(): HTMLAudioElement
}

/** Loads howler, which sets globals as it is imported, and has it unlock sound at the player's first gesture. */
export async function openDevice(): Promise<Device> {
  // It is CommonJS, whose names some bundlers offer only on the default export.
  const { Howl, Howler } = (await import('howler')).default
  // It would suspend the context after 30 seconds without a Howl, for it cannot see our nodes.
  Howler.autoSuspend = false
  // The first Howl makes the context and arms the unlock, which may replace that context: read it only afterwards.
  new Howl({ src: ['unlock'], preload: false }).unload()
  if (!Howler.ctx) throw new ColonnadeError('SOUND_FAILED', 'This browser would not open an AudioContext.')

  // Safari lets an element play only if it was made during a gesture, so howler lays in a stock as it unlocks.
  const { _html5AudioPool: stock } = Howler as { _html5AudioPool?: HTMLAudioElement[] }
  return { context: Howler.ctx, destination: Howler.masterGain, takeElement: () => stock?.pop() ?? new Audio() }
}
