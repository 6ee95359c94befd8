import type { Pane } from 'tweakpane'
import { messageOf } from '../../../../ecs/errors.ts'
import { Profile } from '../profile.ts'
import type { Workbench } from '../workbench.ts'
import { Capture } from './capture.ts'
import dockStyle from './dock.css?inline'
import { create, div, setText } from './dom.ts'
import formStyle from './form.css?inline'
import { Form } from './form.ts'
import { createHeader } from './header.ts'
import type { Part, Shell } from './part.ts'
import { Pointer } from './pointer.ts'
import { paneStyling, styleSheet } from './styles.ts'
import tabsStyle from './tabs/tabs.css?inline'
import { createTabs } from './tabs/tabs.ts'
import { createTransport } from './transport.ts'

const REFRESH_EVERY = 100
const NEWS_LASTS = 6000
/** These go no further than the inspector. Releases do, since their press may have been the game's. */
const KEPT_EVENTS = ['keydown', 'keypress', 'pointerdown', 'mousedown', 'touchstart', 'click', 'contextmenu', 'wheel']

/** The inspector on the page. It is in a shadow root, so that its styles and the game's leave each other alone. */
export class Dock {
  private readonly host = create('colonnade-inspector' as 'div')
  private readonly panel: HTMLElement
  /** All that shows of a hidden inspector, and only while it holds the game or records it. */
  private readonly badge = create('button', { className: 'badge' })
  private readonly news = create('p', { className: 'news', role: 'status' })
  private newsUntil = 0
  private readonly parts: readonly Part[]
  private readonly tabs: ReturnType<typeof createTabs>
  private readonly profile: Profile
  private readonly pointer: Pointer
  private readonly capture: Capture
  private readonly workbench: Workbench
  /** Aborted as it is hidden. */
  private showing = new AbortController()

  constructor(workbench: Workbench, canvas: HTMLCanvasElement, PaneClass: typeof Pane) {
    const { app, lifetime } = workbench
    const { host } = this
    const root = host.attachShadow({ mode: 'open' })
    root.adoptedStyleSheets = [dockStyle, tabsStyle, formStyle].map(styleSheet)
    const StyledPane = paneStyling(root, PaneClass)
    this.workbench = workbench
    this.profile = new Profile(app.systems)
    this.pointer = new Pointer(workbench, canvas, host)
    this.capture = new Capture(workbench, canvas, (news) => this.tell(news))
    const shell: Shell = {
      profile: this.profile,
      createForm: () => new Form(workbench, StyledPane),
      attempt: (action) => this.attempt(action),
    }
    this.tabs = createTabs(workbench, shell)
    this.parts = [
      createHeader(workbench, shell, this.pointer, this.capture),
      createTransport(workbench, shell),
      this.tabs,
    ]
    this.panel = div('dock', ...this.parts.map(({ element }) => element), this.news)
    root.append(this.panel, this.badge)
    document.body.append(host)

    this.badge.onclick = () => workbench.open()
    for (const type of KEPT_EVENTS) host.addEventListener(type, (event) => event.stopPropagation(), { passive: true })
    host.addEventListener('keydown', ({ key }) => key === 'Escape' && (root.activeElement as HTMLElement)?.blur())
    workbench.afterFrame.add(() => this.profile.sample(performance.now()) && this.tabs.onReport())
    app.events.on('inspector', () => this.follow(), { signal: lifetime.signal })
    lifetime.signal.addEventListener('abort', () => {
      this.showing.abort()
      host.remove()
    })
    this.follow()
  }

  refresh(): void {
    const { isOpen, hold } = this.workbench
    const state = this.capture.videoSeconds !== null ? 'Recording' : hold.isOn ? 'Paused' : ''
    setText(this.badge, isOpen ? '' : state)
    if (performance.now() > this.newsUntil) setText(this.news, '')
    if (isOpen) for (const part of this.parts) part.refresh()
  }

  /** Hidden, it has no timer, and listens to neither the pointer nor the game's events. */
  private follow(): void {
    const { isOpen } = this.workbench
    this.showing.abort()
    this.showing = new AbortController()
    if (!isOpen) (this.host.shadowRoot?.activeElement as HTMLElement | null)?.blur()
    this.panel.hidden = !isOpen
    this.tabs.setOpen(isOpen)
    if (isOpen) {
      const timer = setInterval(() => this.refresh(), REFRESH_EVERY)
      this.showing.signal.addEventListener('abort', () => clearInterval(timer))
      this.pointer.listen(this.showing.signal)
      this.profile.restart()
    }
    this.refresh()
  }

  private attempt(action: () => void): void {
    try {
      action()
    } catch (error) {
      this.tell(messageOf(error), true)
    }
    this.refresh()
  }

  private tell(news: string, isProblem = false): void {
    this.news.classList.toggle('problem', isProblem)
    this.newsUntil = performance.now() + NEWS_LASTS
    setText(this.news, news)
    this.refresh()
  }
}
