import { readJson } from '../assets/files/json.ts'
import { locate } from '../assets/files/paths.ts'
import { Loader } from '../assets/loader.ts'
import type { AssetFile } from '../assets/reader.ts'
import { ColonnadeError, checkOptions, show } from '../ecs/errors.ts'
import { Log } from '../ecs/log.ts'
import { toQuality } from '../render/quality.ts'
import type { AppOptions } from './app.ts'

/** A game's own settings. Their defaults give their types. */
export type GameSettings = Readonly<Record<string, string | number | boolean>>

/** The defaults of `loadSettings`, and where it looks for what overrides them. */
export interface SettingsOptions<Game extends GameSettings> {
  /** The app's options, as the code wants them. */
  app?: AppOptions
  /** The game's own settings, with their defaults. */
  game?: Game
  /** A JSON file of `{ "version": 1, "app": { … }, "game": { … } }`, which overrides the code. */
  file?: string | URL
  /** URL parameters, which override both. Default: the page's. */
  search?: string
}

/** What `loadSettings` has gathered. */
export interface Settings<Game extends GameSettings> {
  /** For `createApp`. */
  app: AppOptions
  game: { [Key in keyof Game]: Game[Key] extends string ? string : Game[Key] extends number ? number : boolean }
}

/** The app options that a link may set, by a value of their type. A stranger's link must not choose the capacity. */
const FROM_URL: GameSettings = { quality: '', targetFps: 0, maxPixelRatio: 0, seed: 0, debug: false }
/** Likewise for a file, which may also set `quality` and `log` to objects. */
const FROM_FILE: GameSettings = { ...FROM_URL, capacity: 0, fixedStep: 0, maxFixedSteps: 0 }
const SWITCHES: Record<string, boolean> = {
  '': true,
  1: true,
  true: true,
  on: true,
  0: false,
  false: false,
  off: false,
}

/** Gathers settings from code, a JSON file and URL parameters, each overriding the one before. */
export async function loadSettings<Game extends GameSettings = Record<never, never>>(
  options: SettingsOptions<Game> = {},
): Promise<Settings<Game>> {
  checkOptions('loadSettings', options, ['app', 'game', 'file', 'search'])
  const defaults: GameSettings = options.game ?? {}
  const filed = options.file === undefined ? {} : await readSettings(String(options.file), defaults)
  const parameters = new URLSearchParams(options.search ?? globalThis.location?.search ?? '')
  const app: AppOptions = { ...options.app, ...filed.app, ...fromParameters(parameters, FROM_URL) }
  // A file can give only the level, and must not take the code's sinks away.
  if (filed.app?.log) app.log = { ...options.app?.log, ...filed.app.log }
  toQuality(app.quality ?? 'auto')
  return {
    app,
    game: { ...defaults, ...filed.game, ...fromParameters(parameters, defaults) } as Settings<Game>['game'],
  }
}

async function readSettings(name: string, defaults: GameSettings): Promise<{ app?: AppOptions; game?: object }> {
  async function read(file: AssetFile): Promise<object> {
    const content = await readJson(file, 1)
    const { app = {}, game = {} } = content as { app?: AppOptions; game?: object }
    checkOptions('It', content, ['version', 'app', 'game'])
    checkOptions('Its "app"', app, [...Object.keys(FROM_FILE), 'log'])
    checkOptions('Its "game"', game, Object.keys(defaults))
    const { quality = 'auto', log = {}, ...plain } = app
    toQuality(quality)
    checkOptions('Its "log"', log, ['level'])
    checkTypes(plain, FROM_FILE)
    checkTypes(game, defaults)
    return { app, game }
  }
  return new Loader(new Log()).acquire({ name, urls: locate(name, null) }, {}, { extensions: [], read }).promise
}

function checkTypes(values: object, types: GameSettings): void {
  for (const [key, value] of Object.entries(values)) {
    if (!isLike(value, types[key])) throw new Error(`${show(key)} must be a ${typeof types[key]}; got ${show(value)}`)
  }
}

function isLike(value: unknown, example: unknown): boolean {
  return typeof value === typeof example && (typeof value !== 'number' || Number.isFinite(value))
}

/** Parameters that name no setting belong to someone else, and are left alone. */
function fromParameters(parameters: URLSearchParams, types: GameSettings): GameSettings {
  const given = Object.keys(types).flatMap((key) => {
    const text = parameters.get(key)
    if (text === null) return []
    const type = typeof types[key]
    const value =
      type === 'string' ? text : type === 'number' ? Number(text.trim() || Number.NaN) : SWITCHES[text.toLowerCase()]
    if (isLike(value, types[key])) return [[key, value]]
    throw new ColonnadeError('INVALID_ARGUMENT', `The URL parameter ${show(key)} must be a ${type}; got ${show(text)}.`)
  })
  return Object.fromEntries(given)
}
