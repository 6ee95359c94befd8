import { resolve } from 'node:path'
import { ROOT } from '../../../tools/entries.ts'

export const CORPUS = resolve(ROOT, process.env.COLONNADE_SHARED ?? '../shared', 'corpus/audio')
