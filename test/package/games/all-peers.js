import { assetsPlugin, createApp, Transform } from 'colonnade'
import { inspectorPlugin } from 'colonnade/devtools'
import { connect, defineProtocol } from 'colonnade/net'
import { Body, Collider, loadPhysics } from 'colonnade/physics'

window.play = async (url) => {
  await loadPhysics()
  const plugin = inspectorPlugin()
  const app = createApp({ canvas: document.querySelector('canvas') })
    .use(assetsPlugin)
    .use(plugin)
  const { width } = await app.service(assetsPlugin).loadTexture('wide.svg')
  const crate = app.world.spawn(Transform, Body, Collider)
  for (let step = 0; step < 60; step++) app.step()
  const [, height] = app.world.get(crate, Transform).position

  app.start()
  await connect(app, { protocol: defineProtocol('game'), url }).ready
  await app.service(plugin).show()
  app.service(plugin).selected = crate
  return { width, height }
}
