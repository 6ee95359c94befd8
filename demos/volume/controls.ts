import type { VolumeMaterial } from 'colonnade'
import { element } from '../shared/display.ts'
import { TransferEditor } from './editor.ts'
import { PRESETS } from './presets.ts'

/** Ties the page's form to a material. `?preset=` and `?mode=` choose how it starts. */
export function connectControls(material: VolumeMaterial, values: Uint8ClampedArray, steps: number): void {
  const asked = new URLSearchParams(location.search)
  const editor = new TransferEditor(values, (transfer) => material.set({ transfer }))
  const [setDensity, setShading, setSteps] = ['density', 'shading', 'steps'].map((name) => {
    const slider = element(name) as HTMLInputElement
    const set = (value: number) => {
      slider.valueAsNumber = value
      material.set({ [name]: value })
    }
    slider.addEventListener('input', () => set(slider.valueAsNumber))
    return set
  })
  setSteps(steps)

  const menu = element('preset') as HTMLSelectElement
  menu.append(...Object.keys(PRESETS).map((name) => new Option(name, name, false, name === asked.get('preset'))))
  function loadPreset(): void {
    const { stops, density, shading, brightness } = PRESETS[menu.value]
    editor.load(stops)
    material.set({ color: [brightness, brightness, brightness] })
    setDensity(density)
    setShading(shading)
  }
  menu.addEventListener('change', loadPreset)
  loadPreset()

  for (const radio of document.querySelectorAll<HTMLInputElement>('[name=mode]')) {
    const isMaximum = radio.value === 'maximum'
    radio.addEventListener('change', () => {
      material.set({ mode: isMaximum ? 'maximum' : 'blend' })
      // Neither has a part in the greatest value.
      for (const name of ['density', 'shading']) element(name).toggleAttribute('disabled', isMaximum)
    })
    if (radio.value === asked.get('mode')) radio.click()
  }
}
