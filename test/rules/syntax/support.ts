/** A script: a module `Shop` with this body, and then a line that prints `call`. */
export function inModule(body: string, call = 'Shop.fee(2)') {
  return `defmodule Shop do\n${body.trimEnd().replace(/^(?=.)/gm, '  ')}\nend\n\nIO.inspect(${call})\n`;
}

/** A near miss that does not compile for a reason of its own, as half-typed code does not. */
export function broken(code: string) {
  return { code, broken: true };
}
