import { fileURLToPath } from 'node:url'
import { defineComponent } from '../../../index.ts'
import { createAssets, fileOf } from '../support.ts'

export const FROZEN = fileURLToPath(new URL('keep-v1.scene.json', import.meta.url))

export const Health = defineComponent('Health', { points: 'u8', weapon: 'entity' })

/** An app that knows `Health`. `load` takes the text or the data of a scene, and of files beside it. */
export function createStage(options = {}) {
  const stage = createAssets({ capacity: 256, ...options })
  stage.world.register(Health)
  const textOf = (content) => (content.constructor === Object ? JSON.stringify(content) : content)
  function mount(scene, others = {}) {
    const files = Object.entries({ 'a.scene.json': scene, ...others })
    return stage.assets.mount(files.map(([name, content]) => fileOf(name, textOf(content))))
  }
  function load(scene, others = {}) {
    mount(scene, others)
    return stage.assets.load('a.scene.json')
  }
  return { ...stage, load }
}
