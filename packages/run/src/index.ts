export { answer, openQuestion } from "./run.ts";
export { createThreadTasks } from "./thread-tasks.ts";
