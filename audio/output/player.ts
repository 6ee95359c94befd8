/** Makes the samples of one kind of clip, as its playhead says. Times are on the audio clock. */
export interface Player {
  start(when: number): void
  stop(when: number): void
  /** The playhead's rate or looping has changed. */
  tune(when: number): void
  /** There are more samples to be had. */
  topUp?(when: number): void
  /** For a player that keeps its own time: brings the playhead up to where it is. */
  movePlayhead?(): void
  close?(): void
}
