import { element } from '../shared/display.ts'

export function addSwitch(name: string, checked: boolean, onChange: (isOn: boolean) => void): HTMLInputElement {
  const input = addInput(document.createTextNode(name), { type: 'checkbox', checked })
  input.addEventListener('change', () => onChange(input.checked))
  return input
}

/** For a factor from a quarter to four. */
export function addFactor(name: string, onChange: (factor: number) => void): void {
  const text = document.createTextNode(`${name} × 1`)
  const input = addInput(text, { type: 'range', min: '-2', max: '2', step: '0.5', value: '0' })
  input.addEventListener('input', () => {
    const factor = 2 ** input.valueAsNumber
    text.data = `${name} × ${Number(factor.toFixed(2))}`
    onChange(factor)
  })
}

/** For a share from -1 to 1. */
export function addSlider(name: string, onChange: (share: number) => void): void {
  const input = addInput(document.createTextNode(name), { type: 'range', min: '-1', max: '1', step: 'any', value: '0' })
  input.addEventListener('input', () => onChange(input.valueAsNumber))
}

function addInput(text: Text, fields: Record<string, string | boolean>): HTMLInputElement {
  const input = Object.assign(document.createElement('input'), fields)
  element('controls').appendChild(document.createElement('label')).append(text, input)
  return input
}

export function addMenu(
  name: string,
  choices: readonly string[],
  onChange: (index: number) => void,
): HTMLSelectElement {
  const menu = document.createElement('select')
  menu.append(...choices.map((choice) => new Option(choice)))
  menu.addEventListener('change', () => onChange(menu.selectedIndex))
  element('controls').appendChild(document.createElement('label')).append(name, menu)
  return menu
}
