import { createInterface } from "node:readline";
import { text } from "../../model/values.js";
import { printable } from "../text.js";
import { originIn, type InitOptions } from "./project/options.js";
import type { Facts } from "./read/facts.js";

type Ask = (question: string) => Promise<string | undefined>;

/** Whether a person is there to answer. */
export function canAsk(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && !process.env.CI;
}

/** Asks what neither the flags nor the app's code say. An empty answer leaves that for later. */
export async function askWhatIsOpen(facts: Facts, given: InitOptions): Promise<InitOptions> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const lines = terminal[Symbol.asyncIterator]();
  const ask: Ask = async (question) => {
    terminal.setPrompt(`${printable(question)} `);
    terminal.prompt();
    const { done, value } = await lines.next();
    if (done) throw new Error("Stopped at a question. Nothing was changed");
    return text(value);
  };

  try {
    const name =
      given.name ?? (facts.naming.name ? undefined : await ask("The site's name (Enter to skip):"));
    const origin = given.origin ?? (await askOrigin(ask));
    const params = new Map<string, boolean>();
    for (const { name, path } of facts.params.filter(({ choosesPage }) => !choosesPage)) {
      const answer = await ask(
        `Does ?${name}= (${path}) select a separate page that search engines should index? (y/n, Enter to skip)`,
      );
      if (answer && /^[yn]/i.test(answer)) params.set(name, /^y/i.test(answer));
    }
    return { ...given, name, origin, params };
  } finally {
    terminal.close();
  }
}

async function askOrigin(ask: Ask): Promise<string | undefined> {
  let answer = await ask("The site's public origin (Enter to use the variable ORIGIN):");
  while (answer && !originIn(answer))
    answer = await ask("Enter an origin such as https://shop.example:");
  return originIn(answer);
}
