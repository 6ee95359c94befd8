import { createApp } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { onTestFinished } from 'vitest'
import { userEvent } from 'vitest/browser'
import { openDevice } from '../../../audio/output/device.ts'

// On the audio thread, so it misses no sample however busy the machine is.
const RECORDER = `registerProcessor('recorder', class extends AudioWorkletProcessor {
  process([[left = new Float32Array(128), right = left]]) {
    // Chromium's currentFrame is sometimes a block behind.
    this.frame = Math.max(this.frame ?? 0, currentFrame)
    this.port.postMessage({ frame: this.frame, channels: [left, right] })
    this.frame += 128
    return true
  }
})`

/** Long enough for a change to be scheduled and smoothed. */
const SETTLING = 0.15

export const { context, destination } = await openDevice()
export const RATE = context.sampleRate

document.body.innerHTML = '<button>Unlock</button>'
export const click = () => userEvent.click(document.querySelector('button'))
await click()

await context.audioWorklet.addModule(URL.createObjectURL(new Blob([RECORDER], { type: 'text/javascript' })))
const recorder = new AudioWorkletNode(context, 'recorder', { channelCount: 2, channelCountMode: 'explicit' })
destination.connect(recorder).connect(context.destination)
let blocks = []
recorder.port.onmessage = ({ data }) => blocks.push(data)

export const samplesOf = (seconds, at, rate = RATE) =>
  Float32Array.from({ length: Math.round(seconds * rate) }, (_, frame) => at(frame / rate))

export const sine = (hertz) => (time) => 0.5 * Math.sin(2 * Math.PI * hertz * time)

/** An unlocked app. Its sound `level` is a steady 0.5, so that the output tells the gain. */
export async function studio() {
  const logged = []
  const app = createApp({ capacity: 100, log: { sinks: [(entry) => logged.push(entry)] } }).use(soundsPlugin)
  onTestFinished(() => app.dispose())
  const sound = app.service(soundsPlugin)
  const define = (name, seconds, at) => sound.define(name, { sampleRate: RATE, channels: [samplesOf(seconds, at)] })
  define('level', 0.1, () => 0.5)
  let isDisposed = false
  app.events.on('app.dispose', () => {
    isDisposed = true
  })

  /** Runs frames until `isDone`. They take no game time, so whatever moves does so by the audio clock. */
  async function until(isDone) {
    for (;;) {
      if (!isDisposed) app.step(0)
      if (isDone()) return
      await new Promise((resolve) => setTimeout(resolve, 10))
    }
  }

  /** Left and right, from `start` on the audio clock to `seconds` from now. */
  async function since(start, seconds = SETTLING) {
    const [first, last] = [Math.round(start * RATE), Math.round((context.currentTime + seconds) * RATE)]
    await until(() => blocks.at(-1)?.frame > last)
    const out = [new Float32Array(last - first + 256), new Float32Array(last - first + 256)]
    for (const { frame, channels } of blocks) {
      if (frame <= first - 128 || frame >= last) continue
      for (const side of [0, 1]) out[side].set(channels[side], frame - first + 128)
    }
    return out.map((samples) => samples.subarray(128, -128))
  }

  /** What is heard once all that was asked for so far has taken effect. */
  async function listen(seconds = 0.05) {
    await until(() => true)
    return since(context.currentTime + SETTLING, SETTLING + seconds)
  }

  await until(() => sound.state === 'unlocked')
  // Whatever the last test left in the audio thread's hands is over after this.
  await listen(0)
  blocks = blocks.slice(-100)
  const levels = async () => (await listen(0.01)).map((samples) => samples.at(-1))
  return { app, world: app.world, sound, logged, define, until, since, listen, levels }
}
