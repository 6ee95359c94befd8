// A process for one game, so that the heap holds nothing else: node --expose-gc main.mjs GAME SECONDS
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { getHeapSpaceStatistics } from 'node:v8'
import { type App, type AppOptions, animationPlugin, createApp, fixedSequencesPlugin, openSlots } from 'colonnade'
import { soundsPlugin } from 'colonnade/audio'
import { netPlugin } from 'colonnade/net'
import { loadPhysics } from 'colonnade/physics'
import { controls } from '../../demos/arena/page/controls.ts'
import { RESULTS_SECONDS, ROUND_SECONDS } from '../../demos/arena/rules/match.ts'
import { rules } from '../../demos/arena/rules/plugin.ts'
import { soundtrack as arenaSound } from '../../demos/arena/sound/plugin.ts'
import { view } from '../../demos/arena/view/plugin.ts'
import { FIXED_STEP, highlands } from '../../demos/highlands/game/plugin.ts'
import { scene } from '../../demos/highlands/scene/plugin.ts'
import { soundtrack as highlandsSound } from '../../demos/highlands/sound/plugin.ts'
import { shell } from '../../demos/shared/shell/plugin.ts'
import { starfall } from '../../demos/starfall/game/plugin.ts'
import { scenery } from '../../demos/starfall/scenery/plugin.ts'
import { soundtrack as starfallSound } from '../../demos/starfall/sound/plugin.ts'
import { createArt } from '../../demos/vault/art/library.ts'
import { checkpoints } from '../../demos/vault/game/checkpoints.ts'
import { openLevel } from '../../demos/vault/game/director.ts'
import { vault } from '../../demos/vault/game/plugin.ts'
import { show } from '../../demos/vault/show/plugin.ts'
import { soundtrack as vaultSound } from '../../demos/vault/sound/plugin.ts'
import type { Sample } from './growth.ts'
import { createRounds, type GameName } from './rounds.ts'
import type { Run } from './run.ts'
import { watchWasmMemories } from './wasm-memories.ts'

const errors: string[] = []

function create(options: AppOptions = {}): App {
  const app = createApp({ ...options, log: { level: 'error', sinks: [({ message }) => errors.push(message)] } })
  return app.use(shell).use(soundsPlugin)
}

/** Each game with all but its page, and the seconds after which a round is given up. */
const GAMES: Record<GameName, { open(): App | Promise<App>; longest: number }> = {
  starfall: {
    open: () => create().use(fixedSequencesPlugin).use(starfall).use(scenery).use(starfallSound),
    longest: 360,
  },
  highlands: {
    open: () =>
      create({ capacity: 8192, fixedStep: FIXED_STEP })
        .use(animationPlugin)
        .use(highlands)
        .use(scene)
        .use(highlandsSound),
    longest: 360,
  },
  vault: {
    async open() {
      const saves = mkdtempSync(join(tmpdir(), 'colonnade-soak-'))
      process.on('exit', () => rmSync(saves, { recursive: true }))
      await loadPhysics()
      const app = create({ capacity: 4096 })
      app
        .use(vault(createArt()))
        .use(checkpoints(openSlots(saves)))
        .use(show)
        .use(vaultSound)
      await openLevel(app)
      return app
    },
    longest: 120,
  },
  arena: {
    open() {
      const app = create({ capacity: 4096 }).use(netPlugin).use(rules).use(controls).use(view).use(arenaSound)
      app.service(rules).enter('Soak')
      return app
    },
    // Its rounds follow each other by themselves. Starting takes a second.
    longest: ROUND_SECONDS + RESULTS_SECONDS - 1,
  },
}

async function sample(app: App): Promise<Sample> {
  // Buffers are freed a moment after the collection that finds them.
  for (let pass = 0; pass < 2; pass++) await setImmediate(gc?.())
  const data = getHeapSpaceStatistics().filter(({ space_name }) => !/code|trusted/.test(space_name))
  return {
    heapBytes: data.reduce((sum, space) => sum + space.space_used_size, 0),
    bufferBytes: process.memoryUsage().arrayBuffers,
    ...countWasm(),
    entities: app.world.count(),
  }
}

const countWasm = watchWasmMemories()
const name = process.argv[2] as GameName
const app = await GAMES[name].open()
const rounds = createRounds(app, name, (seconds) => setImmediate(app.step(seconds)))
const run: Run = { samples: [], endings: [], seconds: 0, errors }
while (run.seconds < Number(process.argv[3])) {
  await rounds.order('game.start')
  run.samples.push(await sample(app))
  run.endings.push(await rounds.play(GAMES[name].longest))
  run.seconds = app.time.elapsed
}
app.dispose()
console.log(JSON.stringify(run))
