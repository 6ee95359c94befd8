import { serveJobs } from '../../../render/worker-pool.ts'
import { createGenerator } from '../surface/generate.ts'

serveJobs(createGenerator)
