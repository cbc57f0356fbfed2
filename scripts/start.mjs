// `npm start`: the command line, set up first if need be. Paths are relative to where npm was called.
import "./setup.mjs";

process.chdir(process.env.INIT_CWD ?? ".");
await import(new URL("../dist/cli.js", import.meta.url).href);
