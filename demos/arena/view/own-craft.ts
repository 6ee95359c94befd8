import { type Entity, noneOf, type World } from 'colonnade'
import { Bot } from '../rules/bots.ts'
import { Controls } from '../shared/protocol.ts'

const human = noneOf(Bot)

/** It holds with a server too, since a client is sent no `Controls` but its own. */
export const ownCraft = (world: World): Entity | null => world.first(Controls, human)
