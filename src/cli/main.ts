#!/usr/bin/env node
import { version } from "../../package.json";
import { commandName } from "../notebook/flags.ts";
import { KINDS } from "../notebook/kinds.ts";
import { InputError, messageOf } from "../work/errors.ts";
import { asksForHelp } from "./arguments.ts";
import { cellCommand } from "./cellCommand.ts";
import { oneLine } from "./compute.ts";
import { generalHelp } from "./help.ts";

const COMMANDS = KINDS.filter((kind) => kind.name !== "note");

async function answer(given: string[]): Promise<string> {
  const [command = "", ...rest] = given;
  if (command === "help") return answer([...rest.slice(0, 1), "--help"]);
  if (command === "--version") return version;
  if (!command || command.startsWith("-"))
    return asksForHelp(given) ? generalHelp(COMMANDS) : (await import("./serve.ts")).serveCommand(given);
  if (command === "run") return (await import("./run.ts")).runCommand(rest);
  const kind = COMMANDS.find(({ name }) => command === name || command === commandName(name));
  if (!kind) throw new InputError(`There is no command "${command}". --help lists the commands.`);
  return cellCommand(kind.name, rest);
}

try {
  console.log(await answer(process.argv.slice(2)));
} catch (error) {
  console.error(`echoscope: ${oneLine(messageOf(error))}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
}
