/** Adds `samples` to `out` from `start` on. What runs over the end comes round to the beginning. */
export function addInto(out: Float32Array, samples: Float32Array, start: number, gain: number): void {
  let place = start % out.length
  for (let index = 0; index < samples.length; index++) {
    out[place] += samples[index] * gain
    if (++place === out.length) place = 0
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
