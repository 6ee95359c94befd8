import { openSlots } from 'colonnade'
import { onTestFinished, test } from 'vitest'
import { checkSlots } from './slot-contract.ts'

test('slots in IndexedDB', async () => {
  onTestFinished(() => void indexedDB.deleteDatabase('test-slots'))
  await checkSlots(() => openSlots('test-slots'))
})
