import type { Command } from "commander";

/**
 * `args`, put so that a query such as `-Vanilla pepper` is not taken for a run of short flags, and nor is the value of
 * a flag. One letter after a minus stays a flag, as it is more likely meant for one.
 */
export function shieldMinuses(args: readonly string[], program: Command): string[] {
  const command = program.commands.find((known) => known.name() === args[0]);
  if (!command?.registeredArguments[0].required) return [...args];
  const flags: string[] = [];
  const operands: string[] = [];
  for (let i = 1; i < args.length; i++) {
    const arg = args[i];
    if (arg === "--") {
      operands.push(...args.slice(i + 1));
      break;
    }
    const takesValue = command.options.some(({ long, required }) => required && long === arg) && i + 1 < args.length;
    if (takesValue) flags.push(`${arg}=${args[++i]}`);
    else if ((operands.length === 0 ? /^--|^-[a-z]$/i : /^-./).test(arg)) flags.push(arg);
    else operands.push(arg);
  }
  // A last flag that lacks its value must not take the `--` for one.
  const isCutShort = command.options.some(({ long, required }) => required && long === flags.at(-1));
  return isCutShort ? [...args] : [args[0], ...flags, "--", ...operands];
}
