import { type App, defineSystem, type SystemContext, Transform } from 'colonnade'
import { isPlaying, Round } from '../../shared/shell/round.ts'
import { Dog, Sheep, Walker } from './components.ts'
import { DAYS, type Day, DUSK, KENNEL, MIDNIGHT, STRAYS_TOGETHER, TITLE } from './days.ts'
import { Game, groundIn, newGame } from './state.ts'

type Context = Pick<SystemContext, 'world' | 'events' | 'random'>

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const TITLE_HOUR = 0.84
const POINTS_A_SECOND = 25
/** Between days, the rest of the daylight passes in this many seconds, and the stars get a moment more. */
const SUNSET_SECONDS = 6
export const REST_SECONDS = 8

export function directGame(app: App): void {
  const game = app.world.resource(Game)
  function showTitle(): void {
    Object.assign(game, newGame(), { hour: TITLE_HOUR })
    turnOut(app, TITLE, [32, 38.5])
  }
  app.events.on('game.quit', showTitle)
  app.events.on('game.start', () => {
    Object.assign(game, newGame())
    startDay(app, 0)
  })
  showTitle()
}

/** The sun is the clock. */
export const passTime = defineSystem({
  name: 'pass-time',
  run(context) {
    const { world, events, time } = context
    const game = world.resource(Game)
    const { seconds, quota } = DAYS[game.day]
    if (world.resource(Round).stage === 'lost') game.hour = Math.min(game.hour + time.delta * 0.04, MIDNIGHT)
    if (!isPlaying(context)) return
    if (game.rested !== null) return rest(context, game.rested)

    const before = game.hour
    game.hour += time.delta / seconds
    if (game.penned >= quota) {
      const bonus = Math.ceil(Math.max(1 - game.hour, 0) * seconds) * POINTS_A_SECOND
      game.score += bonus
      game.rested = 0
      events.notify('day.done', { bonus })
    } else if (game.hour >= 1) events.notify('game.lost', { score: game.score })
    else if (before < DUSK && game.hour >= DUSK) events.notify('day.dusk')
  },
})

function rest(context: SystemContext, rested: number): void {
  const { world, events, time } = context
  const game = world.resource(Game)
  game.hour += (MIDNIGHT - game.hour) * Math.min(time.delta / Math.max(SUNSET_SECONDS - rested, 0), 1)
  game.rested = rested + time.delta
  if (game.rested < REST_SECONDS) return
  if (game.day + 1 < DAYS.length) startDay(context, game.day + 1)
  else events.notify('game.won', { score: game.score })
}

function startDay(context: Context, day: number): void {
  const game = context.world.resource(Game)
  Object.assign(game, newGame(), { day, score: game.score })
  turnOut(context, DAYS[day], KENNEL)
  context.events.notify('day.start')
}

/** Replaces all the animals. */
function turnOut(
  { world, random }: Context,
  { flocks, strays }: Pick<Day, 'flocks' | 'strays'>,
  kennel: readonly [number, number],
): void {
  const ground = groundIn(world)
  const standing = (x: number, z: number) => Transform({ position: [x, ground.heightAt(x, z), z] })
  function scatter(x: number, z: number, count: number, stray: boolean): void {
    for (let index = 0; index < count; index++) {
      const [out, angle] = [1.35 * Math.sqrt(index + random.next()), index * GOLDEN_ANGLE + random.range(-0.3, 0.3)]
      world.spawn(
        standing(x + out * Math.cos(angle), z + out * Math.sin(angle)),
        Walker({ agility: 3.5, heading: random.range(-Math.PI, Math.PI) }),
        Sheep({ stray, vigour: random.range(0.92, 1.08), patience: random.range(0, 8) }),
      )
    }
  }
  for (const e of [...world.query(Walker)]) world.despawn(e)
  const heading = Math.atan2(...kennel)
  world.spawn(standing(...kennel), Walker({ agility: 7, heading }), Dog({ outlook: heading }))
  for (const [x, z, count] of flocks) scatter(x, z, count, false)
  for (const [x, z] of strays) scatter(x, z, STRAYS_TOGETHER, true)
}
