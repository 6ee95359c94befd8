import type { ServiceKey } from '../ecs/plugin.ts'
import type { Assets } from './assets.ts'

/** Finds `assetsPlugin` by its name, for code that a reader loads: importing the plugin would make a cycle. */
export const assetsService = { name: 'assets' } as ServiceKey<Assets>
