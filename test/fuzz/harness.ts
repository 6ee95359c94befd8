import { type ChildProcess, fork } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Files } from './formats.ts'
import type { Verdict } from './subject.ts'

const LIMITS = { mostSeconds: 5, mostBytes: 2 ** 30 }
/** For a promise that never settles, which takes no processor time. */
const LONGEST_SILENCE = 60_000

/** Runs the built subject, and starts it again whenever a case has ended it. */
export class Harness {
  private readonly program: string
  private readonly limits: typeof LIMITS
  private child: ChildProcess | undefined
  private complaints = ''

  constructor(program: string, limits: Partial<typeof LIMITS> = {}) {
    this.program = program
    this.limits = { ...LIMITS, ...limits }
  }

  run(target: string, files: Files): Promise<Verdict> {
    this.child ??= this.start()
    const { child } = this
    this.complaints = ''
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.complaints += 'It never answers.'
        child.kill('SIGKILL')
      }, LONGEST_SILENCE)
      const settle = (verdict: Verdict) => {
        clearTimeout(timer)
        child.removeAllListeners('message').removeAllListeners('close')
        resolve(verdict)
      }
      child.on('message', settle).on('close', () => {
        this.child = undefined
        settle({ outcome: 'bug', detail: this.complaints })
      })
      child.send({ target, files })
    })
  }

  stop(): void {
    this.child?.kill('SIGKILL')
  }

  private start(): ChildProcess {
    const watchdog = fileURLToPath(new URL('watchdog.mjs', import.meta.url))
    const child = fork(this.program, [JSON.stringify({ watchdog, ...this.limits })], {
      execArgv: ['--single-threaded-gc'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    })
    child.stderr.on('data', (text) => {
      this.complaints += text
    })
    return child
  }
}
