import { rapierEntry } from './rapier-stage.ts'

export const entry = rapierEntry(false)
