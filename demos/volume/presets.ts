import type { Stop } from './editor.ts'

export interface Preset {
  readonly stops: readonly Stop[]
  readonly density: number
  readonly shading: number
  readonly brightness: number
}

export const PRESETS: Readonly<Record<string, Preset>> = {
  Ember: {
    density: 18,
    shading: 0,
    brightness: 1.5,
    stops: [
      { at: 0.02, color: '#1238c8', opacity: 0 },
      { at: 0.1, color: '#1070ff', opacity: 0.11 },
      { at: 0.2, color: '#180a60', opacity: 0.02 },
      { at: 0.42, color: '#700418', opacity: 0.09 },
      { at: 0.6, color: '#f04000', opacity: 0.2 },
      { at: 0.78, color: '#ffb020', opacity: 0.55 },
      { at: 0.92, color: '#ffffd0', opacity: 1 },
    ],
  },
  Cloud: {
    density: 24,
    shading: 0.9,
    brightness: 1.1,
    stops: [
      { at: 0.06, color: '#9db4ff', opacity: 0 },
      { at: 0.3, color: '#ffffff', opacity: 0.7 },
      { at: 0.9, color: '#ffd9b0', opacity: 1 },
    ],
  },
  Shells: {
    density: 36,
    shading: 0.8,
    brightness: 1.2,
    stops: [
      { at: 0.1, color: '#38f0d0', opacity: 0 },
      { at: 0.13, color: '#38f0d0', opacity: 0.45 },
      { at: 0.16, color: '#38f0d0', opacity: 0 },
      { at: 0.58, color: '#ff5a4a', opacity: 0 },
      { at: 0.64, color: '#ff7a4a', opacity: 1 },
    ],
  },
}
