import { assetsPlugin, Camera, createApp, measureModel } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { statsPlugin } from 'colonnade/devtools'
import { groundOf, perlin, Terrain } from 'colonnade/noise'
import { traceImage } from 'colonnade/trace'

window.play = async () => {
  const canvas = document.querySelector('canvas')
  const app = createApp({ canvas, log: { sinks: [({ message }) => console.error(message)] } })
  app.use(assetsPlugin).use(soundsPlugin).use(statsPlugin())
  const assets = app.service(assetsPlugin)
  const areaOf = async (file) => measureModel(await assets.loadModel(file)).surfaceArea
  const areas = [await areaOf('draco.glb'), await areaOf('meshopt.glb')]
  const { width } = await assets.loadTexture('basis.ktx2')
  const { frames } = await app.service(soundsPlugin).load('silence', 'silence.wav')

  // The camera does not see the terrain, which spares the test its shaders.
  app.world.spawn(Camera({ layers: 2 }))
  const { rays } = await traceImage(app, { width: 4, height: 4, samples: 1, workers: 1 })
  const terrain = Terrain({ graph: perlin(), viewDistance: 50, workers: 1 })
  const ground = groundOf(app.world, app.world.spawn(terrain))
  while (!ground.isLoaded) await new Promise((resolve) => setTimeout(resolve, 10, app.step()))
  return { areas, width, frames, rays, terrainWorkers: ground.stats.workers }
}
