import {
  animationPlugin,
  assetsPlugin,
  consoleSink,
  createApp,
  type LocalFile,
  type LogEntry,
  loadSettings,
  type Model,
  type Mount,
  measureModel,
  orbitPlugin,
  skyBox,
  type Texture,
} from 'colonnade'
import { armillary } from './armillary.ts'
import { clipControls } from './page/clips.ts'
import { onFiles } from './page/files.ts'
import { clearError, offer, showError, showModel, showProgress } from './page/panel.ts'
import { stagePlugin } from './stage/plugin.ts'

const MODEL = /\.(glb|gltf|obj|dae)$/i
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
const assets = app.service(assetsPlugin)
const stage = app.service(stagePlugin)

// What the viewer holds: each is let go of when the next takes its place.
let loadedModel: Model | undefined
let loadedSky: Texture | undefined
let mount: Mount | undefined
let request: AbortController | undefined

function show(name: string, model: Model): void {
  const measures = measureModel(model)
  const { spawned, cameras } = stage.show(model, measures.bounds)
  app.service(clipControls).offer(spawned, model.rig?.clips ?? [])
  showModel(name, model, measures)
  offer(
    'cameras',
    cameras.map((camera) => camera.name),
    (index) => stage.lookThrough(cameras[index].entity),
  )
}

/** The model that is shown stays until this one has arrived whole, and a later call overtakes this one. */
async function openModel(source: string): Promise<void> {
  request?.abort()
  request = new AbortController()
  const { signal } = request
  clearError()
  showProgress({ loaded: 0, total: 0 })
  try {
    const model = await assets.loadModel(source, { signal, onProgress: showProgress })
    try {
      show(source.startsWith('data:') ? 'Data URL' : source.replace(/^[^?]*\/|\?.*/gs, ''), model)
    } catch (error) {
      assets.release(model)
      throw error
    }
    if (loadedModel) assets.release(loadedModel)
    loadedModel = model
  } catch (error) {
    if (!signal.aborted) showError(error)
  }
  if (!signal.aborted) showProgress(null)
}

async function openSky(file: LocalFile): Promise<void> {
  const texture = await assets.loadTexture(file)
  stage.setSky(skyBox(texture))
  if (loadedSky) assets.release(loadedSky)
  loadedSky = texture
}

async function openFiles(given: LocalFile[]): Promise<void> {
  const files = given.filter(({ name }) => !HIDDEN.test(name))
  const sky = files.find(({ name }) => SKY.test(name))
  const hasModel = files.some(({ name }) => MODEL.test(name))
  clearError()
  if (!hasModel && !sky && files.length !== 1)
    throw new Error('There is no .glb, .gltf, .obj, .dae or .hdr file in that.')
  // A lone file of any other name is tried as a model: the engine knows one by its bytes, or says what is wrong.
  if (hasModel || !sky) {
    mount?.unmount()
    // Mounted files find each other, as a model must find its buffers and textures.
    mount = assets.mount(files)
    const names = mount.names.filter((name) => !hasModel || MODEL.test(name)).sort()
    offer('models', names, (index) => openModel(names[index]))
    void openModel(names[0])
  }
  if (sky) await openSky(sky)
}

onFiles((files) => files.then(openFiles).catch(showError))
show('Armillary sphere', armillary())
if (settings.game.model) void openModel(settings.game.model)
app.start()
