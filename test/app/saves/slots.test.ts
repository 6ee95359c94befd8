import { mkdirSync, mkdtempSync, readdirSync, rmSync, truncateSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openSlots } from 'colonnade'
import { expect, onTestFinished, test } from 'vitest'
import { AWKWARD_NAMES, checkSlots } from './slot-contract.ts'

function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), 'colonnade-slots-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

test('slots in a folder stay inside it', async () => {
  const outer = scratch()
  await checkSlots(() => openSlots(join(outer, 'saves')))
  expect(readdirSync(outer)).toEqual(['saves'])
  expect(readdirSync(join(outer, 'saves'))).toHaveLength(AWKWARD_NAMES.length)
})

test('a damaged slot is listed as such, and a failed write leaves nothing behind', async () => {
  const folder = scratch()
  const slots = openSlots(folder)
  await slots.write('one', new Uint8Array(100))
  truncateSync(join(folder, 'slot-one.bin'), 50)
  expect(await slots.list()).toMatchObject([{ name: 'one', damaged: true }])
  await expect(slots.read('one')).rejects.toMatchObject({ code: 'SAVE_TRUNCATED' })
  mkdirSync(join(folder, 'slot-two.bin'))
  await expect(slots.write('two', new Uint8Array(1))).rejects.toMatchObject({ code: 'STORAGE_FAILED' })
  expect(readdirSync(folder).sort()).toEqual(['slot-one.bin', 'slot-two.bin'])
})
