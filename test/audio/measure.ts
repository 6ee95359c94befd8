export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)

/** The amplitude of the sine of this frequency in the samples, through a Hann window. */
export function amplitudeAt(samples, hertz, sampleRate) {
  let [real, imaginary] = [0, 0]
  for (const [index, sample] of samples.entries()) {
    const weighted = sample * (1 - Math.cos((2 * Math.PI * index) / samples.length))
    real += weighted * Math.cos((2 * Math.PI * hertz * index) / sampleRate)
    imaginary += weighted * Math.sin((2 * Math.PI * hertz * index) / sampleRate)
  }
  return (2 * Math.hypot(real, imaginary)) / samples.length
}

/** Where the wave rises through zero, in samples with a fraction. */
function risings(samples) {
  const places = []
  for (let index = 1; index < samples.length; index++) {
    const [before, after] = [samples[index - 1], samples[index]]
    if (before < 0 && after >= 0) places.push(index - after / (after - before))
  }
  return places
}

/** From the median period, so that a gap in the sound does not count. */
export function pitchOf(samples, sampleRate) {
  const places = risings(samples)
  const periods = places.slice(1).map((place, index) => place - places[index])
  return sampleRate / periods.sort((a, b) => a - b)[periods.length >> 1]
}
