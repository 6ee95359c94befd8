import {
  animationPlugin,
  assetsPlugin,
  consoleSink,
  createApp,
  flyPlugin,
  Light,
  type LocalFile,
  type LogEntry,
  loadSettings,
  type Model,
  type Mount,
  measureModel,
  orbitPlugin,
  Portal,
  type SceneFile,
  Sector,
  sectorsPlugin,
  skyBox,
  spatialPlugin,
  type Texture,
} from 'colonnade'
import { armillary } from './armillary.ts'
import { clipControls } from './page/clips.ts'
import { onFiles } from './page/files.ts'
import { clearError, offer, showError, showModel, showProgress, showScene } from './page/panel.ts'
import { pictureMenu } from './page/picture-menu.ts'
import { sectorMeter } from './page/sector-meter.ts'
import { stagePlugin } from './stage/plugin.ts'
import { tourPlugin } from './stage/tour.ts'
import { wallsPlugin } from './stage/walls.ts'

const MODEL = /\.(glb|gltf|obj|dae)$/i
const SCENE = /(\.scene\.(jsonc?|any)|(^|\/)world(\.xml)?)$/i
const SKY = /\.hdr$/i
/** Such as the "._model.glb" that macOS leaves beside each file. */
const HIDDEN = /(^|\/)\.[^/]*$/

const pageSink = ({ level, message }: LogEntry) => level === 'error' && showError(message)
// Such as there being no WebGL2.
addEventListener('error', (event) => showError(event.error ?? event.message))

// The page's URL overrides these, as in ?model=fox.glb&quality=high.
const settings = await loadSettings({
  app: { canvas: document.querySelector('canvas'), log: { sinks: [consoleSink, pageSink] } },
  game: { model: '' },
})
const app = createApp(settings.app)
app.use(orbitPlugin).use(assetsPlugin).use(animationPlugin).use(stagePlugin).use(clipControls)
app.use(flyPlugin).use(sectorsPlugin).use(spatialPlugin).use(wallsPlugin).use(tourPlugin).use(sectorMeter)
const assets = app.service(assetsPlugin)
const stage = app.service(stagePlugin)
const tour = app.service(tourPlugin)
const picture = app.use(pictureMenu).service(pictureMenu)

// What the viewer holds: each is let go of when the next takes its place.
let loaded: object | undefined
let loadedSky: Texture | undefined
let mount: Mount | undefined
let request: AbortController | undefined

function show(name: string, model: Model): void {
  const measures = measureModel(model)
  const { spawned, cameras } = stage.show(model, measures.bounds, tour.clear)
  app.service(clipControls).offer(spawned, model.rig?.clips ?? [])
  showModel(name, model, measures)
  offer(
    'cameras',
    cameras.map((camera) => camera.name),
    (index) => stage.lookThrough(cameras[index].entity),
  )
}

function showWorld(name: string, scene: SceneFile): void {
  const { world } = app
  const { measures, cameras } = tour.show(scene)
  stage.clear()
  app.service(clipControls).offer(cameras[0].entity, [])
  showScene(name, scene, measures, {
    Sectors: world.count(Sector),
    Portals: world.count(Portal),
    Lights: world.count(Light),
  })
  offer(
    'cameras',
    cameras.map((camera) => camera.name),
    (index) => tour.lookThrough(cameras[index].entity),
  )
}

/** A Crystal Space world goes by its folder. */
function titleOf(source: string): string {
  return source.startsWith('data:')
    ? 'Data URL'
    : source
        .replace(/\?.*/s, '')
        .replace(/\/world$/, '')
        .replace(/^.*\//s, '')
}

/** What is shown stays until this one has arrived whole, and a later call overtakes this one. */
async function open(source: string): Promise<void> {
  request?.abort()
  request = new AbortController()
  const { signal } = request
  clearError()
  showProgress({ loaded: 0, total: 0 })
  try {
    const asset = await assets.load(source, { signal, onProgress: showProgress })
    try {
      if ('spawn' in asset) showWorld(titleOf(source), asset as SceneFile)
      else if ('rig' in asset) show(titleOf(source), asset as Model)
      else throw new Error(`"${titleOf(source)}" is not a model or a world.`)
    } catch (error) {
      assets.release(asset)
      throw error
    }
    if (loaded) assets.release(loaded)
    loaded = asset
    picture.restart()
  } catch (error) {
    if (!signal.aborted) showError(error)
  }
  if (!signal.aborted) showProgress(null)
}

async function openSky(file: LocalFile): Promise<void> {
  const texture = await assets.loadTexture(file)
  stage.setSky(skyBox(texture))
  picture.restart()
  if (loadedSky) assets.release(loadedSky)
  loadedSky = texture
}

async function openFiles(given: LocalFile[]): Promise<void> {
  const files = given.filter(({ name }) => !HIDDEN.test(name))
  const sky = files.find(({ name }) => SKY.test(name))
  const hasModel = files.some(({ name }) => MODEL.test(name) || SCENE.test(name))
  clearError()
  if (!hasModel && !sky && files.length !== 1)
    throw new Error('There is no .glb, .gltf, .obj, .dae, .scene.json, .Scene.Any, world or .hdr file in that.')
  // A lone file of any other name is tried as a model: the engine knows one by its bytes, or says what is wrong.
  if (hasModel || !sky) {
    mount?.unmount()
    // Mounted files find each other, as a model must find its buffers and textures.
    mount = assets.mount(files)
    const sorted = mount.names.toSorted()
    // Worlds come before the models that they use.
    const names = hasModel ? [SCENE, MODEL].flatMap((kind) => sorted.filter((name) => kind.test(name))) : sorted
    offer('models', names, (index) => open(names[index]))
    void open(names[0])
  }
  if (sky) await openSky(sky)
}

onFiles((files) => files.then(openFiles).catch(showError))
show('Armillary sphere', armillary())
if (settings.game.model) void open(settings.game.model.replace(/\/$/, '/world'))
app.start()
