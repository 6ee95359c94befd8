import type { Workbench } from '../workbench.ts'
import { create, div, iconButton, iconOf, setText } from './dom.ts'
import type { Part, Shell } from './part.ts'

/** Pause, step, and the slider that rewinds. */
export function createTransport(workbench: Workbench, { attempt }: Shell): Part {
  const { app, hold, history } = workbench
  const { moments } = history
  const goBack = () => workbench.goTo(moments.findLast(({ time }) => time < history.now)?.time ?? 0)
  const back = iconButton('back', 'Back to the snapshot before', () => attempt(goBack))
  const pause = iconButton('pause', 'Pause', () => attempt(() => (hold.isOn ? workbench.resume() : hold.begin())))
  const step = iconButton('step', 'Step', () => attempt(() => hold.step()))
  const slider = create('input', { type: 'range', ariaLabel: 'Rewind', min: '0' })
  slider.oninput = () => attempt(() => workbench.goTo(moments[slider.valueAsNumber]?.time ?? history.now))
  const clock = create('output', { ariaLabel: 'Game time', ariaLive: 'off' })
  const remark = create('p', { className: 'remark' })

  function remarkNow(): string {
    if (history.problem && history.mostBytes > 0) return history.problem
    if (hold.isOn && app.time.paused) return 'The game has paused itself too, so a step does nothing.'
    return ''
  }

  return {
    element: div('transport', div('bar', back, pause, step, slider, clock), remark),
    refresh() {
      if (pause.ariaPressed !== String(hold.isOn)) pause.replaceChildren(iconOf(hold.isOn ? 'play' : 'pause'))
      pause.ariaPressed = String(hold.isOn)
      back.disabled = !(moments[0]?.time < history.now)
      slider.disabled = moments.length < 2
      slider.max = String(Math.max(0, moments.length - 1))
      slider.valueAsNumber = Math.max(0, history.place)
      setText(clock, `${history.now.toFixed(2)} s`)
      clock.title = `Fixed step ${app.time.tick}, frame ${app.time.frame}`
      setText(remark, remarkNow())
    },
  }
}
