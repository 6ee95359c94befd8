import { Camera, definePlugin, passesPlugin } from 'colonnade'
import { showError } from './panel.ts'

type Trace = typeof import('colonnade/trace')

export interface PictureMenu {
  /** A traced picture is of one moment, so call this when what is shown has changed. */
  restart(): void
}

/** Switches between raster, ray traced and path traced, and fetches the tracer when it is first chosen. */
export const pictureMenu = definePlugin({
  name: 'picture-menu',
  start(app): PictureMenu {
    const { world } = app
    const menu = document.getElementById('picture') as HTMLSelectElement
    const bar = document.getElementById('traced') as HTMLProgressElement
    let trace: Trace | undefined

    const restart = () => trace && app.service(trace.tracingPlugin).restart()

    /** Keeps `Traced` on whichever camera is looked through. */
    function follow({ Traced, tracingPlugin }: Trace): void {
      const mode = Traced.schema.mode.find((each) => each === menu.value)
      const { camera } = app.view
      bar.hidden = !mode
      bar.value = app.service(tracingPlugin).progress
      if (camera === null || !world.has(camera, Camera)) return
      if (!mode) world.remove(camera, Traced)
      else if (!world.has(camera, Traced) || Traced.schema.mode[world.store(Traced).mode[camera]] !== mode)
        world.add(camera, Traced({ mode }))
    }

    menu.onchange = async () => {
      try {
        const loaded = await import('colonnade/trace')
        if (!trace) app.use(passesPlugin).use(loaded.tracingPlugin)
        trace = loaded
      } catch (error) {
        menu.value = 'raster'
        showError(error)
      }
    }
    document.querySelector('.player')?.addEventListener('input', restart)
    app.addSystem({ name: 'picture-menu', run: () => trace && follow(trace) })
    return { restart }
  },
})
