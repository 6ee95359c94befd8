// Compiled by augmentation.test.ts, before and after the game's own declarations, and never run.
import type { Sequence } from 'colonnade'
import 'colonnade/audio'

export const steps: Sequence = [
  { do: 'say', speaker: 'guard', line: 'Halt!' },
  { do: 'sound', sound: 'horn' },
]
