import type { NoiseGraph } from 'colonnade/noise'
import { createCurveEditor, type Point } from './curve.ts'
import { html } from './dom.ts'
import { createSlider } from './slider.ts'

/** Modules deeper than this start folded. */
const OPEN_DEPTH = 4

/** Makes equal modules one object, as they were before JSON parted them, so that an edit reaches every use. */
export function parseGraph(json: string): NoiseGraph {
  const known = new Map<string, object>()
  return JSON.parse(json, (_, value) => {
    if (!isModule(value)) return value
    const key = JSON.stringify(value)
    if (!known.has(key)) known.set(key, value)
    return known.get(key)
  })
}

/** Controls that edit a valid graph in place. A module that is used twice has them at its first use. */
export function createTree(graph: NoiseGraph, onInput: () => void): HTMLElement {
  const shown = new Set<NoiseGraph>()

  function branch(node: NoiseGraph, role: string, depth: number): HTMLElement {
    const title = [html('b', {}, node.type), html('i', {}, role)]
    if (shown.has(node)) return html('div', { className: 'repeat' }, ...title, 'as above')
    shown.add(node)
    const fields = Object.entries(node)
    const controls = fields.flatMap(([name, value]) => controlsOf(node, name, value))
    const branches = fields.flatMap(([name, value]) =>
      [value]
        .flat()
        .filter(isModule)
        .map((source) => branch(source, name.startsWith('source') ? '' : name, depth + 1)),
    )
    return html('details', { open: depth <= OPEN_DEPTH }, html('summary', {}, ...title), ...controls, ...branches)
  }

  function controlsOf(node: NoiseGraph, name: string, value: unknown): HTMLElement[] {
    const slider = (label: string, owner: object, key: string | number) =>
      createSlider(label, Reflect.get(owner, key), (number) => {
        Reflect.set(owner, key, number)
        onInput()
      })
    if (typeof value === 'number') return name === 'version' ? [] : [slider(name, node, name)]
    if (!Array.isArray(value) || isModule(value[0])) return []
    if (node.type === 'curve') return [createCurveEditor(value as Point[], onInput)]
    return value.map((_, at) => slider(name === 'points' ? `point ${at + 1}` : `${name} ${'xyz'[at]}`, value, at))
  }

  return branch(graph, '', 0)
}

function isModule(value: unknown): value is NoiseGraph {
  return typeof value === 'object' && value !== null && 'type' in value
}
