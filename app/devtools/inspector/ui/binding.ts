import type { BindingParams, FolderApi } from 'tweakpane'
import { isColor } from '../../../../ecs/color.ts'
import { messageOf, show } from '../../../../ecs/errors.ts'
import { type Editor, isSame, mergeLanes } from '../controls/control.ts'
import { showNumber } from '../text.ts'
import { create, setText } from './dom.ts'

const LANES = ['x', 'y', 'z', 'w']

export interface Row {
  readonly element: HTMLElement
  refresh(): void
}

/** A line for what went wrong, which takes no room while it is empty. */
export function createProblem() {
  const element = create('p', { className: 'problem', role: 'alert' })
  function attempt(action: () => void): void {
    try {
      action()
      setText(element, '')
    } catch (error) {
      setText(element, messageOf(error))
    }
  }
  return { element, attempt }
}

/** Joins an editor to a Tweakpane input by way of a copy, so that only the editor's checks ever write the real thing. */
export function bind(folder: FolderApi, editor: Editor): Row {
  let shown: unknown = editor.read()
  let isEcho = false
  const copy = { value: toInput(shown) }
  const binding = folder.addBinding(copy, 'value', { label: editor.label, ...paramsOf(editor, shown) })
  const { element } = binding
  const problem = createProblem()
  element.append(problem.element)
  element.title = editor.kind === 'angles' ? `${editor.label}: pitch, yaw and roll in degrees` : editor.label
  element.querySelectorAll('.tp-lblv_v :is(input, select)').forEach((input, lane) => {
    input.ariaLabel = Array.isArray(shown) || lane > 0 ? `${editor.label} ${LANES[lane] ?? lane}` : editor.label
  })

  function display(value: unknown): void {
    shown = value
    copy.value = toInput(value)
    isEcho = true
    binding.refresh()
    isEcho = false
  }

  function commit(edited: unknown): void {
    const before = shown
    problem.attempt(() => {
      const value = Array.isArray(before) ? mergeLanes(editor.read() as number[], before, edited as number[]) : edited
      editor.write(value as never)
    })
    // Tweakpane is still passing the change around.
    queueMicrotask(() => display(readOr(editor, before)))
  }

  /** What was entered, until Tweakpane has made a new value of it. */
  let typed: string | null = null
  binding.on('change', () => {
    const edited = Array.isArray(shown) ? Object.values(copy.value as object) : copy.value
    if (isEcho || isSame(edited, shown)) return
    typed = null
    commit(edited)
  })

  // Without a word, Tweakpane would round or clamp a bad number, and drop text that it cannot parse.
  function beforeParsing(event: Event): void {
    const input = event.target as HTMLInputElement
    typed = input.value
    if (editor.kind !== 'number' || Number.isNaN(Number(typed.trim() || Number.NaN))) return
    event.stopPropagation()
    input.value = showNumber(shown as number)
    commit(Number(typed))
  }
  function afterParsing({ target }: Event): void {
    const { value } = target as HTMLInputElement
    if (typed === null || typed === value || Number(typed || Number.NaN) === Number(value)) return
    if (editor.kind !== 'color') setText(problem.element, `${show(typed)} is not a number.`)
    else if (!isColor(typed)) setText(problem.element, `${show(typed)} is not a colour.`)
  }
  element.addEventListener('change', beforeParsing, { capture: true })
  element.addEventListener('change', afterParsing)

  return {
    element,
    refresh() {
      const value = readOr(editor, shown)
      if (!isSame(value, shown) && !element.querySelector('input[type=text]:focus')) display(value)
    },
  }
}

/** What it edits may have gone since the form was made. */
function readOr(editor: Editor, fallback: unknown): unknown {
  try {
    return editor.read()
  } catch {
    return fallback
  }
}

function toInput(value: unknown): unknown {
  // A raw write can leave an enum without a name.
  return Array.isArray(value) ? Object.fromEntries(value.map((lane, index) => [LANES[index], lane])) : (value ?? '')
}

function paramsOf(editor: Editor, value: unknown): BindingParams {
  const numeric = { format: showNumber, keyScale: 0.1, pointerScale: 0.02 }
  switch (editor.kind) {
    case 'number': {
      const { min, max, step } = editor
      const pointerScale = Math.max(step ? step / 10 : 0.01, Math.abs(value as number) / 200 || 0)
      return { ...numeric, min, max, step, keyScale: step ?? 0.1, pointerScale }
    }
    case 'vector':
      return { ...numeric, picker: 'inline' }
    case 'angles':
      return { format: (angle: number) => showNumber(Number(angle.toFixed(2))), keyScale: 1, pointerScale: 0.5 }
    case 'choice':
      return { options: editor.choices.map((choice) => ({ text: choice, value: choice })) }
    case 'color':
      return { picker: 'inline' }
    case 'switch':
      return {}
    default:
      // Or text that looks like a colour would be taken for one.
      return { view: 'text' }
  }
}
