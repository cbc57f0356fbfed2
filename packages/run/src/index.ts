export { answer, type OpenQuestion, openQuestion } from "./run.ts";
export { createThreadTasks } from "./thread-tasks.ts";
