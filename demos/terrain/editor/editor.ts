import { compileNoise, type NoiseGraph } from 'colonnade/noise'
import { html } from './dom.ts'
import { createPreview } from './preview.ts'
import { createTree, parseGraph } from './tree.ts'
import './editor.css'

/**
 * Puts a panel for a graph into `element`; it starts folded on a small screen. `onChange` gets a copy of each good
 * graph, at most once a frame. A bad one shows its error, and the last good one stays.
 */
export function createEditor(element: HTMLElement, graph: NoiseGraph, onChange: (graph: NoiseGraph) => void): void {
  const preview = createPreview()
  const problem = html('p', { className: 'problem', role: 'alert' })
  const tree = html('div', { className: 'tree' })
  const json = html('textarea', { spellcheck: false, wrap: 'off', ariaLabel: 'The graph as JSON' })
  let draft = graph
  let pendingFrame = 0

  function attempt(action: () => void): boolean {
    try {
      action()
      problem.textContent = ''
      return true
    } catch (error) {
      problem.textContent = error instanceof Error ? error.message : String(error)
      return false
    }
  }

  function load(text: string): void {
    const parsed = parseGraph(text)
    preview.paint(compileNoise(parsed))
    draft = parsed
    tree.replaceChildren(createTree(draft, scheduleEdit))
  }

  function scheduleEdit(): void {
    cancelAnimationFrame(pendingFrame)
    pendingFrame = requestAnimationFrame(() => {
      if (!attempt(() => preview.paint(compileNoise(draft)))) return
      json.value = format(draft)
      onChange(structuredClone(draft))
    })
  }

  json.addEventListener('input', () => {
    if (attempt(() => load(json.value))) onChange(structuredClone(draft))
  })
  json.value = format(graph)
  attempt(() => load(json.value))

  const text = html('details', {}, html('summary', {}, html('b', {}, 'JSON')), json)
  const panel = html(
    'details',
    { className: 'editor', open: matchMedia('(min-width: 700px) and (min-height: 420px)').matches },
    html('summary', {}, 'Shape the land'),
    preview.canvas,
    problem,
    html('div', { className: 'scroller' }, tree, text),
  )
  // Typing a number must not fly the camera.
  panel.addEventListener('keydown', (event) => event.stopPropagation())
  element.append(panel)
}

/** Indented, with each list of numbers on one line. */
function format(graph: NoiseGraph): string {
  return JSON.stringify(graph, null, 1).replace(/\[[^[\]{}]*\]/g, (list) => list.replace(/\s/g, ''))
}
