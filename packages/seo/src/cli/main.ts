import { printable } from "./text.js";

const USAGE = `Usage: masthead <command> [options]

  init    set up a Remix or React Router app
  audit   check a site, a folder or a file as crawlers see it

Each command has its own --help.
`;

/** The `masthead` command. Gives its exit status. */
export async function main(args: string[]): Promise<number> {
  const { stdout, stderr } = process;
  // Ignore EPIPE, since a reader such as `head` may close the pipe early.
  stdout.on("error", () => {});
  try {
    // Options may come before the command.
    const command = args.find((arg) => arg === "audit" || arg === "init");
    const rest = args.filter((_, at) => at !== args.indexOf(command ?? ""));
    if (command === "audit") return await (await import("./audit/command.js")).audit(rest);
    if (command === "init") return await (await import("./init/command.js")).init(rest);
    if (!args.some((arg) => arg === "--help" || arg === "-h"))
      throw new Error(
        "Expected: masthead init, or masthead audit <URL, file or folder>. See --help",
      );
    stdout.write(USAGE);
    return 0;
  } catch (error) {
    stderr.write(
      `${stderr.isTTY ? "\r\x1b[K" : ""}masthead: ${printable((error as Error).message)}\n`,
    );
    return 2;
  }
}
