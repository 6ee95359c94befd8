import { html } from './dom.ts'

type Range = readonly [min: number, max: number, step: number]

const RANGES: Readonly<Record<string, Range>> = {
  octaves: [1, 12, 1],
  roughness: [1, 8, 1],
  seed: [0, 99, 1],
  lacunarity: [1, 4, 0.01],
  persistence: [0, 1, 0.01],
}
const NEVER_NEGATIVE = ['frequency', 'power', 'edgeFalloff', 'exponent']

/** A slider, and a box for numbers beyond its reach. */
export function createSlider(name: string, value: number, onInput: (value: number) => void): HTMLElement {
  const [min, max, step] = RANGES[name] ?? rangeAround(value, NEVER_NEGATIVE.includes(name))
  const slider = html('input', { type: 'range', min: `${min}`, max: `${max}`, step: `${step}`, value: `${value}` })
  const box = html('input', { type: 'number', step: 'any', value: `${value}`, ariaLabel: name })
  slider.addEventListener('input', () => {
    box.value = slider.value
    onInput(slider.valueAsNumber)
  })
  box.addEventListener('change', () => {
    slider.value = box.value
    onInput(box.valueAsNumber)
  })
  return html('label', {}, html('span', {}, name), slider, box)
}

/** A graph may be in any unit, so the reach is a few times the value. */
function rangeAround(value: number, isPositive: boolean): Range {
  const size = Math.abs(value) || 0.3
  const step = Number(`1e${Math.floor(Math.log10(size)) - 2}`)
  const reach = Number((size * 3).toPrecision(1))
  return [isPositive ? 0 : -reach, reach, step]
}
