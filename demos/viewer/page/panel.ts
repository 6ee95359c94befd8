import type { Model, ModelMeasures, Progress, SceneFile } from 'colonnade'

// Names and warnings come from files, so they only ever enter the page as text.

type Counts = Record<string, number>

export function showModel(name: string, { data, warnings }: Model, measures: ModelMeasures): void {
  const { nodes } = data
  const materials = new Set(nodes.flatMap(({ meshes = [] }) => meshes.map((mesh) => mesh.material)))
  const counts = { Nodes: nodes.length, Materials: materials.size, Lights: nodes.filter((node) => node.light).length }
  describe(name, measures, counts, warnings)
  byId('flying').hidden = true
}

export function showScene(name: string, { warnings }: SceneFile, measures: ModelMeasures, counts: Counts): void {
  describe(name, measures, counts, warnings)
  byId('flying').hidden = false
}

function describe(name: string, measures: ModelMeasures, counts: Counts, warnings: readonly string[]): void {
  const { min, max } = measures.bounds
  const figures = {
    Triangles: measures.triangles.toLocaleString('en'),
    Size: formatSize(max.map((high, axis) => high - min[axis])),
    Area: `${rounded(measures.surfaceArea)} m²`,
    ...counts,
  }
  byId('name').textContent = name
  byId('figures').replaceChildren(...Object.entries(figures).flatMap(([label, value]) => row(label, String(value))))
  fillSection(
    'warnings',
    warnings.map((warning) => element('li', warning)),
  )
}

/** Fills a menu, which shows only if there is something to choose. */
export function offer(id: 'models' | 'cameras', names: readonly string[], choose: (index: number) => void): void {
  const menu = byId(id) as HTMLSelectElement
  menu.replaceChildren(...names.map((name) => new Option(name)))
  menu.onchange = () => choose(menu.selectedIndex)
  const holder = menu.closest('section') ?? menu
  holder.hidden = names.length < 2
}

export function showProgress(progress: Progress | null): void {
  const bar = byId('progress')
  bar.hidden = progress === null
  if (progress?.total) bar.setAttribute('value', String(progress.loaded / progress.total))
  else bar.removeAttribute('value')
}

export function showError(error: unknown): void {
  const textContent = error instanceof Error ? error.message : String(error)
  Object.assign(byId('error'), { hidden: false, textContent })
}

export function clearError(): void {
  byId('error').hidden = true
}

function fillSection(id: string, children: readonly HTMLElement[]): void {
  byId(id).replaceChildren(...children)
  byId(id)
    .closest('section')
    ?.toggleAttribute('hidden', children.length === 0)
}

function formatSize(metres: number[]): string {
  const longest = Math.max(...metres)
  const [unit, factor] = longest >= 1000 ? ['km', 0.001] : longest < 0.1 ? ['mm', 1000] : ['m', 1]
  return `${metres.map((side) => rounded(side * factor)).join(' × ')} ${unit}`
}

function rounded(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 })
}

function row(label: string, value: string): HTMLElement[] {
  return [element('dt', label), element('dd', value)]
}

function element(tag: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent })
}

function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement
}
