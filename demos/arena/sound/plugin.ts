import { definePlugin, type Entity, Transform, type Vec3 } from 'colonnade'
import { compose, soundsPlugin, synthesize } from 'colonnade/audio'
import { Match } from '../shared/protocol.ts'
import { ownCraft } from '../view/own-craft.ts'
import { EFFECTS, MUSIC } from './tones.ts'

/** Within this many metres of the middle of the view, nothing is turned down. */
const NEAR = 7

export const soundtrack = definePlugin({
  name: 'soundtrack',
  requires: [soundsPlugin],
  start(app) {
    const { events, world } = app
    const sound = app.service(soundsPlugin)
    for (const [name, tones] of Object.entries(EFFECTS)) sound.define(name, synthesize(tones))
    sound.define('music', compose(MUSIC, { sampleRate: 24_000 }))
    sound.play('music', { bus: 'music', loop: true, volume: 0.5 })

    /** The player's own sounds have no place. Bots behind a menu are silent. */
    function play(name: keyof typeof EFFECTS, craft: Entity | null, position: Vec3): void {
      const own = ownCraft(world)
      if (own !== null) sound.play(name, craft === own ? {} : { position, near: NEAR, volume: 0.7 })
    }
    events.on('arena.shot', ({ craft }) => play('shot', craft, world.get(craft, Transform).position))
    events.on('arena.dash', () => void sound.play('dash'))
    events.on('arena.impact', ({ kind, craft, by, position }) => {
      play(kind, craft, position)
      if (by !== null && by === ownCraft(world)) sound.play(kind === 'kill' ? 'scored' : 'landed')
    })

    let wasOver = 0
    app.addSystem({
      name: 'sound-rounds',
      run() {
        const match = world.first(Match)
        const isOver = match === null ? 0 : world.store(Match).isOver[match]
        if (isOver !== wasOver && ownCraft(world) !== null) sound.play('round')
        wasOver = isOver
      },
    })
  },
})
