import { spatialPlugin } from '../../../../systems/spatial/plugin.ts'
import { createHit } from '../../../../systems/spatial/results.ts'
import type { Workbench } from '../workbench.ts'

/** In pixels. A press that moves further is a drag. */
const SLOP = 6
/** What else a browser makes of a press. */
const ECHOES = ['mousedown', 'mouseup', 'click', 'dblclick', 'touchstart', 'touchend']

/**
 * Shares the pointer with the game while the inspector is open. A press on the picture is kept from the game until it
 * is known what it is: a click picks, and a drag is handed over, so that the camera can still be turned.
 */
export class Pointer {
  picks = true
  private kept: PointerEvent | null = null
  private keepsEchoes = false
  /** Whether the latest press went to the game, which may then lock the pointer. */
  private isWithGame = false
  private readonly workbench: Workbench
  private readonly canvas: HTMLCanvasElement
  private readonly host: HTMLElement

  constructor(workbench: Workbench, canvas: HTMLCanvasElement, host: HTMLElement) {
    this.workbench = workbench
    this.canvas = canvas
    this.host = host
  }

  listen(signal: AbortSignal): void {
    const options = { signal, capture: true }
    this.kept = null
    this.isWithGame = this.keepsEchoes = false
    window.addEventListener('pointerdown', (event) => this.onDown(event), options)
    window.addEventListener('pointermove', (event) => this.onMove(event), options)
    window.addEventListener('pointerup', (event) => this.onUp(event), options)
    window.addEventListener('pointercancel', (event) => this.onUp(event), options)
    for (const type of ECHOES) window.addEventListener(type, (event) => this.onEcho(event), options)
    document.addEventListener('pointerlockchange', () => this.isWithGame || document.exitPointerLock(), options)
    document.exitPointerLock?.()
  }

  private onDown(event: PointerEvent): void {
    // The one that is being handed over.
    if (!event.isTrusted) return
    // A second finger makes a pinch.
    if (this.kept) this.handOver(this.kept)
    const isPick = this.picks && event.isPrimary && event.button === 0 && !document.pointerLockElement
    this.keepsEchoes = isPick && this.isOnPicture(event)
    this.isWithGame = !this.keepsEchoes && event.target !== this.host
    if (!this.keepsEchoes) return
    this.kept = event
    event.stopImmediatePropagation()
  }

  private onMove(event: PointerEvent): void {
    const { kept } = this
    if (kept?.pointerId !== event.pointerId) return
    if (Math.hypot(event.clientX - kept.clientX, event.clientY - kept.clientY) > SLOP) this.handOver(event)
    else event.stopImmediatePropagation()
  }

  private onUp(event: PointerEvent): void {
    const { kept } = this
    if (kept?.pointerId !== event.pointerId) return
    this.kept = null
    event.stopImmediatePropagation()
    if (event.type === 'pointerup') this.pick(kept)
  }

  private onEcho(event: Event): void {
    if (this.keepsEchoes && this.isOnPicture(event)) event.stopImmediatePropagation()
  }

  private handOver({ clientX, clientY, pointerId, pointerType, buttons }: PointerEvent): void {
    const target = this.kept?.target
    this.kept = null
    this.keepsEchoes = false
    this.isWithGame = true
    const init = { clientX, clientY, pointerId, pointerType, buttons, isPrimary: true, bubbles: true, composed: true }
    target?.dispatchEvent(new PointerEvent('pointerdown', init))
  }

  /** On the canvas, or on a screen or touch area that the game lays over most of it; not on a button of the page. */
  private isOnPicture(event: Event): boolean {
    const [target] = event.composedPath()
    if (target === this.canvas) return true
    if (event.target === this.host || !(target instanceof Element) || target.contains(this.canvas)) return false
    const [over, under] = [target.getBoundingClientRect(), this.canvas.getBoundingClientRect()]
    const width = Math.min(over.right, under.right) - Math.max(over.left, under.left)
    const height = Math.min(over.bottom, under.bottom) - Math.max(over.top, under.top)
    return width > 0 && width * height > 0.4 * under.width * under.height
  }

  private pick({ clientX, clientY }: PointerEvent): void {
    const { app, selection } = this.workbench
    const { left, top, width, height } = this.canvas.getBoundingClientRect()
    const { clientWidth, clientHeight } = this.canvas
    const [x, y] = [((clientX - left) / width) * clientWidth, ((clientY - top) / height) * clientHeight]
    const hit = createHit()
    app.world.registry.bring(spatialPlugin)
    selection.set(app.service(spatialPlugin).pick(x, y, hit) ? hit.entity : null, hit.placement)
  }
}
