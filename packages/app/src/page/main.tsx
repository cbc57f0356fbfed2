// The page's own script. It starts the worker, and leaves all the work to it.
import { render } from "preact";
import { App } from "./app.tsx";
import { startBackend } from "./backend.ts";

function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

const root = document.getElementById("app") as HTMLElement;
const example = new File([embedded("example")], "wine.csv");
startBackend(embedded("worker")).then(
  (backend) => {
    root.textContent = "";
    render(<App backend={backend} example={example} />, root);
  },
  () => {
    root.textContent = "This browser cannot run the page. Open it in a current Chrome, Edge, Firefox or Safari.";
  },
);
