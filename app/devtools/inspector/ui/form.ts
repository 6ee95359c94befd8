import type { FolderApi, Pane } from 'tweakpane'
import { messageOf } from '../../../../ecs/errors.ts'
import type { Control, Editor, Group } from '../controls/control.ts'
import { labelOf } from '../entities/components.ts'
import type { Workbench } from '../workbench.ts'
import { bind, createProblem } from './binding.ts'
import { create, div, iconButton, setText } from './dom.ts'

/** Shows controls in a Tweakpane, and keeps them up to date. */
export class Form {
  readonly element = div('form')
  private readonly pane: Pane
  private readonly workbench: Workbench
  private refreshers: (() => void)[] = []
  /** By label, so that a group stays as the user left it from one entity to the next. */
  private readonly unfolded = new Map<string, boolean>()

  constructor(workbench: Workbench, PaneClass: typeof Pane) {
    this.workbench = workbench
    this.pane = new PaneClass({ container: this.element })
    workbench.lifetime.signal.addEventListener('abort', () => this.pane.dispose())
  }

  show(controls: readonly Control[]): void {
    for (const child of this.pane.children) child.dispose()
    this.refreshers = []
    for (const control of controls) this.add(this.pane, control)
    this.refresh()
  }

  refresh(): void {
    for (const refresh of this.refreshers) refresh()
  }

  private add(folder: FolderApi, control: Control): void {
    if (control.kind === 'group') this.addGroup(folder, control)
    else if (control.kind === 'readout') this.addReadout(folder, control.label, control.read)
    else if (control.kind === 'element') addBlank(folder, 'custom', control.element)
    else if (control.kind === 'button') {
      const { element, attempt } = createProblem()
      const button = folder.addButton({ title: control.label }).on('click', () => attempt(control.press))
      button.element.append(element)
    } else this.addEditor(folder, control)
  }

  private addGroup(parent: FolderApi, { label, controls, startsFolded, remove }: Group): void {
    const folder = parent.addFolder({ title: label, expanded: this.unfolded.get(label) ?? !startsFolded })
    folder.on('fold', ({ expanded }) => this.unfolded.set(label, expanded))
    folder.element.classList.toggle('tag', controls.length === 0)
    for (const control of controls) this.add(folder, control)
    if (!remove) return
    const { element, attempt } = createProblem()
    folder.element.firstChild?.after(
      iconButton('close', `Remove ${label}`, () => attempt(remove)),
      element,
    )
  }

  private addReadout(folder: FolderApi, label: string, read: () => string): void {
    const output = create('output', { ariaLabel: label, ariaLive: 'off' })
    addBlank(folder, 'readout', create('span', { title: label }, label), output)
    this.refreshers.push(() => {
      try {
        setText(output, read())
      } catch (error) {
        setText(output, messageOf(error))
      }
    })
  }

  private addEditor(folder: FolderApi, editor: Editor): void {
    const { element, refresh } = bind(folder, editor)
    this.refreshers.push(refresh)
    if (editor.kind !== 'link') return
    const { app, selection } = this.workbench
    const link = create('button', { className: 'link', onclick: () => selection.set(editor.target()) })
    element.querySelector('.tp-lblv_v')?.append(link)
    element.classList.add('linked')
    this.refreshers.push(() => {
      const target = editor.target()
      link.disabled = target === null
      setText(link, target === null ? 'none' : labelOf(app.world, target).title)
    })
  }
}

/** A row that Tweakpane places and disposes of, with contents of ours. */
function addBlank(folder: FolderApi, className: string, ...children: Node[]): void {
  const { element } = folder.addBlade({ view: 'separator' })
  element.classList.add(className)
  element.replaceChildren(...children)
}
