import { create, div } from './dom.ts'

/** Browsers lay out nothing much taller than this. Past it, the scroll bar moves by more than a row for a row. */
const TALLEST = 8_000_000
/** Moving the list while the user scrolls it would cut that short. */
const SCROLL_REST = 250

export interface ListSource {
  count(): number
  /** Makes an empty row, which is used again and again. */
  createRow(): HTMLElement
  fillRow(row: HTMLElement, index: number): void
  /** Returns a way to find a row again once the list has changed, which gives -1 if it has gone. */
  bookmark(index: number): () => number
}

/** A list of any length, which has elements only for the rows in view. Scrolled, it stays put as rows come and go. */
export class VirtualList {
  readonly element: HTMLElement
  private readonly window = div('window')
  private readonly track = div('track', this.window)
  private readonly source: ListSource
  private top: { index: number; find: () => number } | null = null
  private scrolledAt = -Infinity
  private ownScroll = 0

  constructor(label: string, source: ListSource) {
    this.source = source
    this.element = create('div', { className: 'list', role: 'listbox', ariaLabel: label, tabIndex: 0 }, this.track)
    this.element.onscroll = () => {
      if (this.element.scrollTop !== this.ownScroll) this.scrolledAt = performance.now()
      this.draw()
    }
  }

  /** Call it when the source has changed. */
  refresh(): void {
    const { top, rowHeight } = this
    const index = top && performance.now() - this.scrolledAt > SCROLL_REST ? top.find() : -1
    const offset = this.offset
    this.track.style.height = `${Math.min(this.source.count() * rowHeight, TALLEST)}px`
    if (top && index >= 0 && index !== top.index) this.offset = offset + (index - top.index) * rowHeight
    this.draw()
  }

  /** Scrolls no further than it takes to show a row. */
  reveal(index: number): void {
    const { rowHeight } = this
    const least = (index + 1) * rowHeight - this.element.clientHeight
    this.offset = Math.min(Math.max(this.offset, least), index * rowHeight)
    this.draw()
  }

  /** The style sheet makes it taller for fingers. */
  private get rowHeight(): number {
    return Number.parseFloat(getComputedStyle(this.element).getPropertyValue('--row'))
  }

  /** Pixels of rows for each pixel of scrolling. */
  private get gearing(): number {
    const { clientHeight } = this.element
    return Math.max(1, (this.source.count() * this.rowHeight - clientHeight) / (TALLEST - clientHeight))
  }

  /** The height of the rows above the view. */
  private get offset(): number {
    return this.element.scrollTop * this.gearing
  }

  private set offset(pixels: number) {
    this.element.scrollTop = pixels / this.gearing
    this.ownScroll = this.element.scrollTop
  }

  private draw(): void {
    const { source, window, offset, rowHeight } = this
    const { scrollTop, clientHeight } = this.element
    const first = Math.floor(offset / rowHeight)
    const shown = Math.max(0, Math.min(source.count() - first, Math.ceil(clientHeight / rowHeight) + 1))
    while (window.children.length < shown) window.append(source.createRow())
    while (window.children.length > shown) window.lastChild?.remove()
    window.style.top = `${scrollTop - (offset % rowHeight)}px`
    for (let row = 0; row < shown; row++) source.fillRow(window.children[row] as HTMLElement, first + row)
    this.top = offset > 0 && shown > 0 ? { index: first, find: source.bookmark(first) } : null
  }
}
