#!/usr/bin/env node
import { watchOutput } from "./output/terminal.js";
import { runProgram } from "./program.js";

/** Set by the bundler. */
declare const VERSION: string;

watchOutput();
await runProgram(process.argv.slice(2), VERSION);
