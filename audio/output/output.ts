import type { Bus } from '../bus.ts'
import type { Device } from './device.ts'

/** The audio thread renders in blocks, and may have begun the next. What is this many seconds ahead is on time. */
const LEAD = 0.015

/** The time constant with which a gain or a pan follows a change. A step would click. */
export const SMOOTHING = 0.008

/** The seconds after which a smoothed change is complete, to 1 part in 20,000. */
const SETTLED = 10 * SMOOTHING

/**
 * One mixer's share of the device.
 *
 *   a deck for each stream     a voice for each speaker
 *   player ── fader ──┬─────── (panner) ── gain ───────── bus ── master ── howler's master gain
 *                     └─────── …
 */
export class Output {
  readonly context: AudioContext
  private readonly device: Device
  private readonly buses = new Map<Bus, GainNode>()
  /** An element can be given a node only once, so the pair is kept for the next streamed file. */
  private readonly spareMedia: MediaElementAudioSourceNode[] = []
  /** In order of time. */
  private readonly retiring: { time: number; free: () => void }[] = []
  private readonly listening = new AbortController()

  constructor(device: Device) {
    this.device = device
    this.context = device.context
    // Howler listens only until the first unlock, but a phone call locks the context again.
    const wake = () => {
      if (this.context.state !== 'running' && this.context.state !== 'closed') this.context.resume().catch(() => {})
    }
    for (const gesture of ['pointerup', 'keydown']) {
      document.addEventListener(gesture, wake, { capture: true, signal: this.listening.signal })
    }
  }

  get isRunning(): boolean {
    return this.context.state === 'running'
  }

  /** The earliest time on the audio clock for which a change can be scheduled. It falls on a whole sample. */
  get now(): number {
    const { currentTime, sampleRate } = this.context
    return Math.round((currentTime + LEAD) * sampleRate) / sampleRate
  }

  inletOf(bus: Bus): AudioNode {
    const known = this.buses.get(bus)
    if (known) return known
    const node = new GainNode(this.context, { gain: bus.gain })
    node.connect(bus.parent ? this.inletOf(bus.parent) : this.device.destination)
    // At once and not in the next frame, since a hidden page has none and may want to be muted.
    bus.onChange = () => node.gain.setTargetAtTime(bus.gain, this.context.currentTime, SMOOTHING)
    this.buses.set(bus, node)
    return node
  }

  takeMedia(): MediaElementAudioSourceNode {
    return this.spareMedia.pop() ?? this.context.createMediaElementSource(this.device.takeElement())
  }

  returnMedia(node: MediaElementAudioSourceNode): void {
    this.spareMedia.push(node)
  }

  /** Calls `free` once what began to die away at `when` is silent. */
  retire(when: number, free: () => void): void {
    this.retiring.push({ time: when + SETTLED, free })
  }

  sweep(): void {
    const { retiring } = this
    while (retiring.length > 0 && retiring[0].time <= this.context.currentTime) retiring.shift()?.free()
  }

  /** Leaves the device to the other apps. */
  dispose(): void {
    this.listening.abort()
    for (const { free } of this.retiring.splice(0)) free()
    for (const [bus, node] of this.buses) {
      bus.onChange = null
      node.disconnect()
    }
    this.buses.clear()
    this.spareMedia.length = 0
  }
}
