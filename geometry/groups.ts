/** Group `g` is `members[starts[g]]` up to, but not including, `members[starts[g + 1]]`. */
export interface Groups {
  readonly starts: Uint32Array
  readonly members: Uint32Array
}

/** Sorts the places in `keys` by the key that each holds, which is below `keyCount`. A stable counting sort. */
export function groupByKey(keys: ArrayLike<number>, keyCount: number): Groups {
  const starts = new Uint32Array(keyCount + 1)
  for (let place = 0; place < keys.length; place++) starts[keys[place]]++
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key]
  // Each start is now its group's end, and counts down as the group fills.
  const members = new Uint32Array(keys.length)
  for (let place = keys.length - 1; place >= 0; place--) members[--starts[keys[place]]] = place
  return { starts, members }
}
