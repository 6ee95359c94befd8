import type { Entry } from '../contender.ts'
import { createCity } from './scene.ts'

export const entry: Entry = async (_, size) => () => createCity(size, true)
