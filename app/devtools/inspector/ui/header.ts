import { showCount } from '../text.ts'
import type { Workbench } from '../workbench.ts'
import type { Capture } from './capture.ts'
import { create, div, iconButton, setText } from './dom.ts'
import type { Part, Shell } from './part.ts'
import type { Pointer } from './pointer.ts'

/** The figures that are always in sight, and the buttons that belong to no tab. */
export function createHeader(workbench: Workbench, shell: Shell, pointer: Pointer, capture: Capture): Part {
  const { attempt, profile } = shell
  const figures = create('output', { className: 'figures', ariaLive: 'off' })
  const togglePicking = () => Object.assign(pointer, { picks: !pointer.picks })
  const toggleVideo = () => (capture.videoSeconds === null ? capture.startVideo() : capture.stopVideo())
  const pick = iconButton('pick', 'Pick by clicking', () => attempt(togglePicking))
  const photo = iconButton('photo', 'Save a screenshot', () => attempt(() => capture.screenshot()))
  const video = iconButton('video', 'Record a video', () => attempt(toggleVideo))
  const side = iconButton('side', 'Move to the other side', () => element.parentElement?.classList.toggle('across'))
  const hide = iconButton('close', 'Hide the inspector', () => workbench.close())
  const element = div('bar header', pick, figures, photo, video, side, hide)
  video.classList.add('record')

  function figuresNow(): string {
    const { framesPerSecond, milliseconds } = profile.report
    const { videoSeconds } = capture
    const last = videoSeconds === null ? showCount(workbench.app.stats.draws, 'draw') : `● ${videoSeconds.toFixed(0)} s`
    return `${Math.round(framesPerSecond)} fps · ${milliseconds.toFixed(1)} ms · ${last}`
  }

  return {
    element,
    refresh() {
      pick.ariaPressed = String(pointer.picks)
      video.ariaPressed = String(capture.videoSeconds !== null)
      setText(figures, figuresNow())
    },
  }
}
