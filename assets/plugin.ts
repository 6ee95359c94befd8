import type { CorePlugin } from '../ecs/runtime.ts'
import { Assets } from './assets.ts'
import { Model, ModelPart, respawn } from './model/model.ts'

/** What the Vite plugin's client sends on the global object when a file has changed, with its URL as `detail`. */
const FILE_CHANGED = 'colonnade:file-changed'

/** Offers `Assets`. Under Vite with `assetReloadPlugin`, an edited file is read again, and spawned models follow. */
export const assetsPlugin: CorePlugin<Assets> = {
  name: 'assets',
  start(app) {
    const assets = new Assets(app)
    app.world.register(ModelPart)
    app.events.on('asset.reload', ({ asset, previous }) => {
      if (asset instanceof Model && previous instanceof Model) respawn(app.world, previous, asset)
    })
    const onChange = (event: Event) => void assets.reload((event as CustomEvent<string>).detail)
    globalThis.addEventListener?.(FILE_CHANGED, onChange)
    app.events.on('app.dispose', () => globalThis.removeEventListener?.(FILE_CHANGED, onChange))
    return assets
  },
  stop: (assets) => assets.dispose(),
}
