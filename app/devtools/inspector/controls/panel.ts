import { isColor } from '../../../../ecs/color.ts'
import {
  ColonnadeError,
  checkList,
  checkName,
  checkNumber,
  checkOptions,
  messageOf,
  show,
} from '../../../../ecs/errors.ts'
import { summarize } from '../text.ts'
import type { Control, Editor, Group } from './control.ts'

/** A game's own part of the inspector. */
export interface InspectorPanel {
  readonly title: string
  /** Adds its rows. It is called when the panel is to be shown, and again after one is added or taken away. */
  build(rows: PanelRows): void
}

/** The options of `PanelRows.edit`. */
export interface EditOptions {
  /** Default: the key. */
  label?: string
  /** With both, a number gets a slider. */
  min?: number
  max?: number
  step?: number
  /** Makes a string a menu. */
  choices?: readonly string[]
}

/** Adds rows to a panel. What they show follows the game, and what their code throws is shown beside them. */
export interface PanelRows {
  /** Edits a property: a number, a boolean, a string, a hex colour, or a list of two to four numbers. */
  edit<Owner extends object>(owner: Owner, key: keyof Owner & string, options?: EditOptions): void
  /** Shows what `read` returns. */
  watch(label: string, read: () => unknown): void
  button(label: string, press: () => void): void
  /** Anything else. The page's style sheets do not reach it. */
  element(element: HTMLElement): void
}

/** @internal */
export function checkPanel(panel: InspectorPanel): void {
  const title = checkName('A panel, as its "title",', panel?.title)
  if (typeof panel.build === 'function') return
  throw new ColonnadeError('INVALID_ARGUMENT', `The panel ${show(title)} needs a build function.`)
}

/** @internal If `build` throws, the rows so far are followed by its error. */
export function buildPanel(panel: InspectorPanel): Group {
  const controls: Control[] = []
  const textOf = (value: unknown) => (typeof value === 'string' ? value : summarize(value))
  try {
    panel.build({
      edit: (owner, key, options = {}) => controls.push(propertyControl(owner as Record<string, never>, key, options)),
      watch: (label, read) => controls.push({ kind: 'readout', label, read: () => textOf(read()) }),
      button: (label, press) => controls.push({ kind: 'button', label, press }),
      element: (element) => controls.push({ kind: 'element', element }),
    })
  } catch (error) {
    controls.push({ kind: 'readout', label: 'build threw', read: () => messageOf(error) })
  }
  return { kind: 'group', label: panel.title, controls }
}

function propertyControl(owner: Record<string, never>, key: string, options: EditOptions): Editor {
  checkOptions('rows.edit', options, ['label', 'min', 'max', 'step', 'choices'])
  const { label = key, choices, ...range } = options
  checkList('rows.edit: "choices"', choices)
  const read = () => owner[key]
  const write = (value: unknown) => void Object.assign(owner, { [key]: value })
  const value: unknown = read()
  if (choices) return { kind: 'choice', label, choices, read, write }
  if (typeof value === 'boolean') return { kind: 'switch', label, read, write }
  if (typeof value === 'string') return { kind: isColor(value) ? 'color' : 'text', label, read, write }
  if (typeof value === 'number')
    return { kind: 'number', label, ...range, read, write: (number) => write(checkNumber(label, number, range)) }
  if (Array.isArray(value) && value.length >= 2 && value.length <= 4 && value.every(Number.isFinite)) {
    const writeLanes = (lanes: number[]) => write(lanes.map((lane) => checkNumber(label, lane)))
    return { kind: 'vector', label, read: () => Array.from<number>(read()), write: writeLanes }
  }
  throw new ColonnadeError('INVALID_ARGUMENT', `rows.edit cannot edit ${show(key)}, which is ${show(value)}.`)
}
