import { expect, test } from 'vitest'
import { createRandom } from '../../index.ts'
import { Governor, LADDER } from '../../render/governor.ts'
import { PRESETS } from '../../render/quality.ts'

const TOP = LADDER.length - 1

/** Milliseconds of work at each level. */
const STRONG = [1, 2, 3, 4, 6, 9]
const MIDDLING = [4, 6, 9, 14, 24, 45]

/** Returns a function that plays for some seconds, and gives the level of each frame with the time that it took. */
function createPlayer(targetFps = 48) {
  const governor = new Governor(targetFps, PRESETS.high)
  const random = createRandom(1)
  return (seconds, work, hertz = 60) => {
    const frames = []
    for (let time = 0; time < seconds; ) {
      const level = LADDER.indexOf(governor.quality)
      // A frame waits for the display's next beat, and the clock is a little rough.
      const took = Math.ceil((work[level] / 1000) * hertz) / hertz + (random.next() - 0.5) / 2000
      governor.observe(Math.min(took, 0.25))
      frames.push({ level, took })
      time += took
    }
    return frames
  }
}

const last = (frames) => frames.at(-1).level
const levels = (frames) => [...new Set(frames.map(({ level }) => level))]
const changes = (frames) => frames.filter(({ level }, at) => at > 0 && level !== frames[at - 1].level).length
const secondsAway = (frames, home) => frames.reduce((sum, { level, took }) => sum + (level === home ? 0 : took), 0)

test.each([60, 144, 1000])('a strong machine stays at the top at %i Hz', (hertz) => {
  expect(levels(createPlayer()(60, STRONG, hertz))).toEqual([TOP])
})

test('a weaker one steps down to the best level that holds the rate, and seldom tries the next', () => {
  const play = createPlayer()
  expect(last(play(2, MIDDLING))).toBe(3)
  const frames = play(600, MIDDLING)
  expect(levels(frames)).toEqual([3, 4])
  expect(changes(frames)).toBeLessThanOrEqual(8)
  expect(secondsAway(frames, 3)).toBeLessThan(3)
})

test.each([48, 60])('it climbs back after each of many heavy scenes, with a target of %i', (targetFps) => {
  const play = createPlayer(targetFps)
  for (let round = 0; round < 6; round++) {
    expect(last(play(4, MIDDLING))).toBe(3)
    expect(last(play(240, STRONG))).toBe(TOP)
  }
})

test('a stall changes nothing', () => {
  const play = createPlayer()
  for (let round = 0; round < 20; round++) {
    expect(levels(play(0.1, Array(6).fill(5000)))).toEqual([TOP])
    expect(levels(play(1.03, STRONG))).toEqual([TOP])
  }
})

test('on a display capped below the target, it returns to the best level that keeps up with the display', () => {
  for (const [work, best] of [
    [STRONG, TOP],
    [MIDDLING, 4],
  ]) {
    const play = createPlayer()
    expect(last(play(6, work, 30))).toBe(best)
    expect(secondsAway(play(600, work, 30), best)).toBeLessThan(3)
  }
})

test("slow game code costs no quality for long, and does not lower the target once it's over", () => {
  const play = createPlayer()
  expect(last(play(10, Array(6).fill(90)))).toBe(TOP)
  play(5, STRONG)
  expect(last(play(3, MIDDLING))).toBe(3)
})

test.each([
  ['slow', [40, 60, 90, 140, 200, 240]],
  ['so slow that every frame counts as a stall', [300, 450, 700, 1100, 1800, 3000]],
])('a machine that is %s stays at the bottom, even when the scene grows', (_, work) => {
  const play = createPlayer()
  expect(last(play(60, work))).toBe(0)
  expect(
    levels(
      play(
        60,
        work.map((time) => time * 5.5),
      ),
    ),
  ).toEqual([0])
})
