import { decodeSave, definePlugin, encodeSave, restoreSnapshot, type Slots } from 'colonnade'
import { shell } from '../../shared/shell/plugin.ts'
import { isPlaying } from '../../shared/shell/round.ts'

const SLOT = 'checkpoint'

/** Saves at each checkpoint, and offers to continue from the latest on the title and after losing. */
export function checkpoints(slots: Slots) {
  return definePlugin({
    name: 'checkpoints',
    requires: [shell],
    start(app) {
      const { events, log } = app
      const { menus } = app.service(shell)
      const { title, lost } = menus
      function offer(hasSave: boolean): void {
        menus.title = hasSave ? ['continue', ...title] : title
        menus.lost = hasSave ? ['continue', ...lost] : lost
      }

      // One at a time, and never within a frame, where a world can be neither saved nor restored.
      let settled = Promise.resolve()
      function later(task: () => Promise<void>, apology: string): void {
        settled = settled.then(task).catch((error) => {
          log.warn(`${apology} ${error}`)
          events.notify('say', apology)
          offer(false)
        })
      }

      async function save(): Promise<void> {
        if (!isPlaying(app)) return
        await slots.write(SLOT, encodeSave(app))
        offer(true)
        events.notify('say', 'Checkpoint saved')
      }
      async function resume(): Promise<void> {
        const bytes = await slots.read(SLOT)
        if (bytes) restoreSnapshot(app, await decodeSave(app, bytes))
        else offer(false)
      }
      async function forget(): Promise<void> {
        offer(false)
        await slots.delete(SLOT)
      }

      later(async () => offer((await slots.read(SLOT)) !== null), 'Saved games cannot be read here.')
      events.on('checkpoint', () => later(save, 'The checkpoint could not be saved.'))
      events.on('game.won', () => later(forget, 'The checkpoint could not be cleared.'))
      events.on('menu.choose', ({ choice }) => {
        if (choice === 'continue') later(resume, 'That checkpoint cannot be opened.')
      })
      return { whenSettled: () => settled }
    },
  })
}
