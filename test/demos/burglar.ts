import { type App, Transform, worldPosition } from 'colonnade'
import { tap } from '../../demos/shared/tap.ts'
import { headingOf, turnBetween } from '../../demos/vault/game/compass.ts'
import { Guard, Thief } from '../../demos/vault/game/components.ts'

/** Each yields once for every frame that it takes. */
type Plan = Generator<void, void>

/** Plays the Vault by input alone, a wing at a time. It looks at the world, and never writes to it. */
export function burglar({ world, input }: App) {
  const thief = () => world.get(world.query(Thief)[0], Thief)
  const guards = () =>
    world.query(Guard).map((guard) => {
      const [x, , z] = worldPosition(world, guard, [0, 0, 0])
      return { x, z, ...world.get(guard, Guard) }
    })

  /** Turns the view towards a place, and tells how far off that is. */
  function aim(x: number, z: number) {
    const [ownX, , ownZ] = world.get(world.query(Thief)[0], Transform).position
    const turn = turnBetween(thief().heading, headingOf(x - ownX, z - ownZ))
    input.drive('look.right', Math.min(Math.max(-turn * 4, -1), 1))
    return { turn, distance: Math.hypot(x - ownX, z - ownZ) }
  }
  function* until(isTime: () => boolean): Plan {
    for (const action of ['forward', 'right', 'look.right', 'run']) input.drive(action, 0)
    while (!isTime()) yield
  }
  function* go(gait: 'sneak' | 'walk' | 'run', ...places: number[][]): Plan {
    if (thief().isSneaking !== (gait === 'sneak')) tap(input, 'sneak')
    input.drive('run', Number(gait === 'run'))
    for (const [x, z] of places) {
      for (let { turn, distance } = aim(x, z); distance > 0.45; { turn, distance } = aim(x, z)) {
        input.drive('forward', Math.cos(turn))
        input.drive('right', -Math.sin(turn))
        yield
      }
    }
  }
  function* use(x: number, z: number): Plan {
    yield* until(() => Math.abs(aim(x, z).turn) < 0.02)
    tap(input, 'use')
    yield
  }

  function* hall(): Plan {
    yield* until(() => world.first(Thief) !== null)
    yield* go('walk', [0, 4], [-5, 4.5], [-5, -5], [-8, -5])
    yield* go('sneak', [-9, -5])
    yield* use(-9.9, -5.7)
    yield* go('sneak', [-12, -4.6])
    yield* use(-15.1, -3.7)
    yield* until(() => guards().some(({ mood }) => mood === 'dazed'))
    yield* go('run', [-13.8, -3], [-15, -0.1], [-13.8, -3], [-12, -4.8], [-5, -5], [-4.5, -9.3], [0, -9.5], [0, -16.5])
  }
  function* crypt(): Plan {
    yield* until(() => guards().some(({ x, z, leg }) => Math.abs(z + 25) < 1 && x > 8 && x < 12 && leg === 0))
    yield* go('sneak', [0, -19], [0.7, -19.4])
    yield* use(1.9, -19.6)
    yield* go('walk', [0, -22], [0, -28.9])
    yield* use(0, -30)
    yield* go('sneak', [0, -20.4], [1.6, -20.4])
    // Until the guard of the east aisle walks away from the cage.
    const isNorthbound = ({ x, z, leg }: Record<'x' | 'z' | 'leg', number>) => x > 9 && z < -22 && leg === 0
    yield* until(() => guards().some((guard) => guard.route?.length === 4 && isNorthbound(guard)))
    yield* go('sneak', [12, -20.6], [14.2, -20.2])
    yield* go('run', [14.6, -22], [15.4, -26], [16, -29.8], [21.6, -30])
  }
  function* treasury(): Plan {
    yield* until(() =>
      guards()
        .filter(({ x }) => x > 22)
        .every(({ x, z }) => Math.hypot(x - 25, z + 28) > 7),
    )
    yield* go('run', [24.5, -30], [25, -20], [28.5, -19.5], [29.2, -15.4])
  }
  function* getaway(): Plan {
    yield* go('run', [29.2, -12], [30, -9], [30, 14], [30, 22], [29.6, 26], [30, 35])
  }
  function* heist(): Plan {
    for (const wing of [hall, crypt, treasury, getaway]) yield* wing()
  }
  return { heist, hall, crypt, treasury, getaway, go, until }
}
