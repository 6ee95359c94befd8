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

export interface Settings<Game extends GameSettings> {
  /** For `createApp`. */
  app: AppOptions
  game: { [Key in keyof Game]: Game[Key] extends string ? string : Game[Key] extends number ? number : boolean }
}

/** The app options that a link may set, by a value of their type. A stranger's link must not choose the capacity. */
const FROM_URL: GameSettings = { quality: '', targetFps: 0, maxPixelRatio: 0, seed: 0, debug: false }
const FROM_FILE = [...Object.keys(FROM_URL), 'capacity', 'extraKernelBytes', 'fixedStep', 'maxFixedSteps', 'log']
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
  toQuality(app.quality ?? 'auto')
  return {
    app,
    game: { ...defaults, ...filed.game, ...fromParameters(parameters, defaults) } as Settings<Game>['game'],
  }
}

async function readSettings(name: string, defaults: GameSettings): Promise<{ app?: object; game?: object }> {
  async function read(file: AssetFile): Promise<object> {
    const content = await readJson(file, 1)
    const { app = {}, game = {} } = content as Record<string, object>
    checkOptions('It', content, ['version', 'app', 'game'])
    checkOptions('Its "app"', app, FROM_FILE)
    checkOptions('Its "game"', game, Object.keys(defaults))
    for (const [key, value] of Object.entries(game)) {
      if (typeof value !== typeof defaults[key])
        throw file.error(`${show(key)} must be a ${typeof defaults[key]}; got ${show(value)}`)
    }
    return { app, game }
  }
  return new Loader(new Log()).acquire({ name, urls: locate(name, null) }, {}, { extensions: [], read }).promise
}

/** Parameters that name no setting belong to someone else, and are left alone. */
function fromParameters(parameters: URLSearchParams, types: GameSettings): GameSettings {
  const given = Object.keys(types).flatMap((key) => {
    const text = parameters.get(key)
    if (text === null) return []
    const type = typeof types[key]
    const value =
      type === 'string' ? text : type === 'number' ? Number(text.trim() || Number.NaN) : SWITCHES[text.toLowerCase()]
    if (typeof value === type && (type !== 'number' || Number.isFinite(value))) return [[key, value]]
    throw new ColonnadeError('INVALID_ARGUMENT', `The URL parameter ${show(key)} must be a ${type}; got ${show(text)}.`)
  })
  return Object.fromEntries(given)
}
