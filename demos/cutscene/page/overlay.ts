import { definePlugin } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { createDisplay, element } from '../../shared/display.ts'
import { projector } from '../projector.ts'
import { SECONDS } from '../script/dawn.ts'

const LISTED_STEPS = 9

/** The captions, the clock and the list of steps. The script knows nothing of them: it only emits events. */
export const overlay = definePlugin({
  name: 'overlay',
  requires: [projector],
  start(app) {
    const { events } = app
    const film = app.service(projector)
    const master = app.service(soundsPlugin).bus('master')
    const show = createDisplay()
    const list = element('steps')

    function clearWords(): void {
      show('caption', '')
      show('prompt', false)
    }

    events.on('dawn.start', () => {
      clearWords()
      show('title', false)
      list.replaceChildren()
    })
    // A skip may pass over the step that would have taken them down.
    events.on('dawn.warp', ({ passed }) => passed === 'skip' && clearWords())
    events.on('dawn.prompt', ({ shown }) => show('prompt', shown))
    events.on('dawn.title', () => show('title', true))
    events.on('dawn.caption', ({ text }) => {
      show('caption', text)
      element('caption').animate({ opacity: [0, 1] }, 700)
    })
    events.on('dawn.step', ({ text, late }) => {
      // Within a step, the clock reads the time at which that was due.
      list.append(row(film.clock.toFixed(2), text, `${Math.round(late * 1000)} ms`))
      if (list.children.length > LISTED_STEPS) list.firstElementChild?.remove()
    })

    app.addSystem({
      name: 'show-clock',
      phase: 'postUpdate',
      run({ time }) {
        show('clock', film.clock.toFixed(1))
        show('progress', film.ended ? 1 : film.clock / SECONDS)
        show('paused', time.paused)
        show('audible', !master.muted)
        show('ended', film.ended)
      },
    })
  },
})

function row(...cells: string[]): HTMLTableRowElement {
  const result = document.createElement('tr')
  for (const text of cells) result.insertCell().textContent = text
  return result
}
