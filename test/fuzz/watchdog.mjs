// A thread of the subject's process. It ends the process when one case takes too much, and first says why.
// It counts processor time, which a busy machine does not stretch.

import { writeSync } from 'node:fs'
import { workerData } from 'node:worker_threads'

const { caseNumber, mostSeconds, mostBytes } = workerData
let watched = -1
let start

function end(reason) {
  writeSync(2, reason)
  process.kill(process.pid, 'SIGKILL')
}

setInterval(() => {
  const now = { seconds: process.cpuUsage().user / 1e6, bytes: process.memoryUsage.rss() }
  const current = Atomics.load(caseNumber, 0)
  if (current !== watched) [watched, start] = [current, now]
  if (now.seconds - start.seconds > mostSeconds) end('It hangs.')
  if (now.bytes - start.bytes > mostBytes) end('It takes too much memory.')
}, 50)
