/** IPv4 networks that are not on the public internet, each with the length of its prefix. */
const PRIVATE_NETWORKS: Array<[string, number]> = [
  ["0.0.0.0", 8],
  ["10.0.0.0", 8],
  ["100.64.0.0", 10],
  ["127.0.0.0", 8],
  ["169.254.0.0", 16],
  ["172.16.0.0", 12],
  ["192.0.0.0", 24],
  ["192.168.0.0", 16],
  ["198.18.0.0", 15],
  ["224.0.0.0", 3],
];

export function privateHostError(host: string): Error {
  return new Error(`"${host}" has a private address, and is not in \`imageHosts\``);
}

/** Whether a URL's host name, or an IP address, is private by its spelling. Any other name has to be looked up. */
export function isPrivateHost(host: string): boolean {
  if (host.includes(":")) return isPrivateV6(host.replace(/^\[|\]$|%.*/g, ""));
  if (/^\d+(\.\d+){3}$/.test(host)) return isPrivateV4(numberOf(host));
  return /(^|\.)localhost\.?$/.test(host);
}

function numberOf(address: string): number {
  return address.split(".").reduce((sum, byte) => sum * 256 + Number(byte), 0);
}

function isPrivateV4(address: number): boolean {
  return PRIVATE_NETWORKS.some(([network, bits]) => {
    const first = numberOf(network);
    return address >= first && address < first + 2 ** (32 - bits);
  });
}

function isPrivateV6(address: string): boolean {
  // A URL writes each address in one way: in lower case, and with hexadecimal groups alone.
  const plain = new URL(`http://[${address}]`).hostname.slice(1, -1);
  // These two forms hold an IPv4 address: the mapped one, and NAT64's.
  const [, high, low] = /^(?:::ffff|64:ff9b:):(\w+):(\w+)$/.exec(plain) ?? [];
  if (high && low) return isPrivateV4(parseInt(high, 16) * 0x10000 + parseInt(low, 16));
  // Public addresses are in 2000::/3. Within it, 6to4 and Teredo are tunnels to any IPv4 address.
  return !/^[23]\w{3}:/.test(plain) || /^(2002:|2001:0?:)/.test(plain);
}
