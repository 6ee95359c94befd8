import type { Entity } from '../../../../ecs/schema.ts'

/** A value that lives elsewhere. `write` throws if it refuses, and then has changed nothing. */
export interface Access<Value> {
  read(): Value
  write(value: Value): void
}

export interface Range {
  readonly min?: number
  readonly max?: number
  readonly step?: number
}

/** A row that edits a value. A colour is `#rrggbb` or `#rrggbbaa`, and a link is an id or a name. */
export type Editor = { readonly label: string } & (
  | ({ readonly kind: 'number' } & Access<number> & Range)
  | ({ readonly kind: 'switch' } & Access<boolean>)
  | ({ readonly kind: 'text' | 'color' } & Access<string>)
  | ({ readonly kind: 'choice'; readonly choices: readonly string[] } & Access<string>)
  | ({ readonly kind: 'vector' | 'angles' } & Access<number[]>)
  | ({ readonly kind: 'link'; target(): Entity | null } & Access<string>)
)

export interface Group {
  readonly kind: 'group'
  readonly label: string
  readonly controls: readonly Control[]
  readonly startsFolded?: boolean
  remove?(): void
}

/** A row of a form, as data: what it shows and does, and nothing of how it looks. */
export type Control =
  | Editor
  | Group
  | { readonly kind: 'readout'; readonly label: string; read(): string }
  | { readonly kind: 'button'; readonly label: string; press(): void }
  | { readonly kind: 'element'; readonly element: HTMLElement }

/**
 * The lanes that the user changed, from `shown` to `edited`, over those of `current`: the game may have moved the
 * others meanwhile. A lane that is not finite becomes 0, or a broken vector could not be mended lane by lane.
 */
export function mergeLanes(current: readonly number[], shown: readonly number[], edited: readonly number[]): number[] {
  return current.map((lane, index) => {
    if (!Object.is(edited[index], shown[index])) return edited[index]
    return Number.isFinite(lane) ? lane : 0
  })
}

/** Whether two values of a control are the same. */
export function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b)
  return a.length === b.length && a.every((item, index) => Object.is(item, b[index]))
}
