// What `fun` needs to be a worker or a job of Slurm. It is no public API.

export { serveRows } from "./serve.js";
export { gatherJob, taskJob } from "./slurm/jobs.js";
