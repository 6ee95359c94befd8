import type { Profile } from '../profile.ts'
import type { Form } from './form.ts'

/** A piece of the inspector's page. It is refreshed ten times a second while it shows, and after each action. */
export interface Part {
  readonly element: HTMLElement
  refresh(): void
}

export interface Tab extends Part {
  readonly title: string
  /** Told as the inspector is shown and hidden, whichever tab is in front. */
  setOpen?(isOpen: boolean): void
  /** Told of each new report of the profile, likewise. */
  onReport?(): void
}

/** What the dock lends its parts. */
export interface Shell {
  readonly profile: Profile
  createForm(): Form
  /** Does something for the user, shows what it throws, and refreshes. */
  attempt(action: () => void): void
}
