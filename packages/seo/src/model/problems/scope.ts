import { singleton } from "../singleton.js";

/** Whose values are being read, and who hears of what is wrong with them. */
export interface Scope {
  route?: string;
  /** Gets each message too, for the inspector. */
  warnings?: Set<string>;
  /**
   * Suppresses warnings, where Masthead reads values for its own use and the author has nothing to
   * fix.
   */
  quiet?: boolean;
  /** The console has been told already. */
  isLogged?: boolean;
}

// This is what lets `getProductSeo`, which knows of no route, name the one that called it. The whole
// pipeline is synchronous, so requests cannot mix.
let scopes: Scope[] | undefined;

function openScopes(): Scope[] {
  return (scopes ??= singleton("scopes", () => []));
}

export function currentScope(): Scope {
  return openScopes().at(-1) ?? {};
}

export function withScope<Result>(inner: Scope, work: () => Result): Result {
  openScopes().push({ ...currentScope(), ...inner });
  try {
    return work();
  } finally {
    openScopes().pop();
  }
}

export function quietly<Result>(work: () => Result): Result {
  return withScope({ quiet: true }, work);
}
