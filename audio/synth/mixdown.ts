/** Adds `samples` to `out` from `start` on. What runs over the end comes round to the beginning. */
export function addInto(out: Float32Array, samples: Float32Array, start: number, gain: number): void {
  for (let done = 0; done < samples.length; ) {
    const place = (start + done) % out.length
    const count = Math.min(samples.length - done, out.length - place)
    for (let index = 0; index < count; index++) out[place + index] += samples[done + index] * gain
    done += count
  }
}

/** Turns the whole down if its peak would clip. */
export function avoidClipping(channels: Float32Array[]): Float32Array[] {
  let peak = 1
  for (const samples of channels) {
    for (let index = 0; index < samples.length; index++) peak = Math.max(peak, Math.abs(samples[index]))
  }
  if (peak === 1) return channels
  for (const samples of channels) {
    for (let index = 0; index < samples.length; index++) samples[index] /= peak
  }
  return channels
}
