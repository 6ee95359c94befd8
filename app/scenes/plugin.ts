import { assetsPlugin } from '../../assets/plugin.ts'
import type { Plugin } from '../app.ts'
import { ProgressBar } from './progress-bar.ts'
import { Persistent } from './scene.ts'
import { Scenes } from './scenes.ts'

/** Offers `Scenes`, and shows a progress bar while one loads. */
export const scenesPlugin: Plugin<Scenes> = {
  name: 'scenes',
  requires: [assetsPlugin],
  start(app) {
    const scenes = new Scenes(app, app.service(assetsPlugin))
    app.world.register(Persistent)
    if (!app.canvas) return scenes
    const bar = new ProgressBar(app.canvas)
    app.addSystem({
      name: 'progress-bar',
      phase: 'render',
      run() {
        const loading = scenes.showsProgress ? scenes.loading : null
        if (loading) bar.show(loading)
        else bar.hide()
      },
      teardown: () => bar.hide(),
    })
    return scenes
  },
  stop: (scenes) => scenes.dispose(),
}
