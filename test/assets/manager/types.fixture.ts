import type { Assets, Model, Scenes, Texture } from '../../../index.ts'
import { defineScene, loadSettings } from '../../../index.ts'

declare const assets: Assets
declare const scenes: Scenes

;(await assets.load('x.glb')) satisfies Model
;(await assets.load('X.OBJ')) satisfies Model
;(await assets.load('x.png')) satisfies Texture
;(await assets.load(['a', 'b', 'c', 'd', 'e', 'f'])) satisfies Texture
;(await assets.loadModel('ship')) satisfies Model
// @ts-expect-error an image is no model
;(await assets.load('x.png')) satisfies Model
// @ts-expect-error a name does not tell
;(await assets.load('ship')) satisfies Model

const scene = defineScene({
  name: 'harbour',
  assets: { pier: 'pier.gltf', ship: { model: 'ship' }, sea: { texture: 'sea', wrap: 'mirror' } },
  assemble({ world, assets }) {
    world.spawn(assets.pier)
    world.spawn(assets.ship)
    assets.sea satisfies Texture
    // @ts-expect-error a texture is no prefab
    world.spawn(assets.sea)
    // @ts-expect-error it was not declared
    assets.boat
  },
})
scenes.switchTo(scene)
scenes.switchTo({ name: 'inline', assets: { a: 'a.dae' }, assemble: ({ assets }) => assets.a satisfies Model })
// @ts-expect-error no such wrap
defineScene({ name: 'bad', assets: { sea: { texture: 'sea', wrap: 'tile' } }, assemble() {} })

const { game } = await loadSettings({ game: { lives: 3, hard: false } })
game.lives = 4
game.hard = true
// @ts-expect-error it has no default
game.level
