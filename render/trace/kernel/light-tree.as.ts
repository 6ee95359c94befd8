import { atMost } from './maths.as'
import { ALMOST_ONE } from './sampler.as'
import { add, all, combine, mul, sub, sumOf, wOf, xOf, yOf, zOf } from './vector.as'

/** Four groups of lights, one in each lane, each within a sphere. Written by light-tree.ts. */
// @unmanaged
class LightNode {
  x: v128
  y: v128
  z: v128
  radius: v128
  /** From the centre to where the last of the light has faded. */
  reach: v128
  power: v128
  /** The address of a node, or that of a light's record plus IS_LIGHT. */
  children: v128
}

const IS_LIGHT: usize = 1

/** That of the light which `pickLight` last gave. */
export let pickedChance: f32 = 0

/**
 * Picks a light by a guess at what each gives to a point (Conty Estevez and Kulla, 2018). Returns the address of its
 * record, or 0 if the search ends where none gives anything.
 */
export function pickLight(tree: usize, position: v128, normal: v128, random: f32): usize {
  pickedChance = 1
  while (!(tree & IS_LIGHT)) {
    const chances = chancesIn(changetype<LightNode>(tree), position, normal)
    const upTo = runningSums(chances)
    const lane = ctz(i32x4.bitmask(f32x4.lt(all(random), upTo)))
    if (lane > 3) return 0
    const chance = laneOf(chances, lane)
    random = atMost(1 - (laneOf(upTo, lane) - random) / chance, ALMOST_ONE)
    if (random < 0) random = 0
    pickedChance *= chance
    tree = childOf(tree, lane)
  }
  return tree - IS_LIGHT
}

/** That `pickLight` gives a light. Its trail has the lane taken at each level, in two bits, from the lowest up. */
export function chanceOfLight(tree: usize, position: v128, normal: v128, trail: u32): f32 {
  let chance: f32 = 1
  for (; !(tree & IS_LIGHT); trail >>= 2) {
    chance *= laneOf(chancesIn(changetype<LightNode>(tree), position, normal), trail & 3)
    tree = childOf(tree, trail & 3)
  }
  return chance
}

// @inline
function chancesIn(node: LightNode, position: v128, normal: v128): v128 {
  const x = sub(node.x, all(xOf(position)))
  const y = sub(node.y, all(yOf(position)))
  const z = sub(node.z, all(zOf(position)))
  const distance = f32x4.sqrt(add(add(mul(x, x), mul(y, y)), mul(z, z)))
  const range = f32x4.pmax(f32x4.pmax(distance, node.radius), all(0.01))
  const height = f32x4.pmax(add(combine(x, y, z, normal), node.radius), all(0))
  const arriving = f32x4.div(mul(node.power, f32x4.pmin(f32x4.div(height, range), all(1))), mul(range, range))
  const guesses = v128.and(arriving, f32x4.lt(distance, node.reach))
  return f32x4.div(guesses, all(sumOf(guesses) + wOf(guesses) + 1e-37))
}

// @inline
function runningSums(lanes: v128): v128 {
  const pairs = add(lanes, f32x4.shuffle(lanes, all(0), 4, 0, 4, 2))
  return add(pairs, f32x4.shuffle(pairs, all(0), 4, 4, 1, 1))
}

// @inline
function laneOf(lanes: v128, lane: i32): f32 {
  return xOf(i8x16.swizzle(lanes, i32x4.splat(0x03020100 + lane * 0x04040404)))
}

// @inline
function childOf(node: usize, lane: i32): usize {
  return load<usize>(node + lane * 4, offsetof<LightNode>('children'))
}
