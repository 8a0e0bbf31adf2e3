import { expect, test } from "vitest";
import { isPrivateHost } from "./private-address.js";

// This table is tested apart from the public entry, so that no test can connect to one of these addresses.

test("private networks are told from their public neighbours", () => {
  const inside =
    "0.0.0.0 10.255.255.255 100.64.0.0 127.8.8.8 169.254.0.1 172.16.0.0 172.31.255.255 192.168.0.1 255.255.255.255 " +
    "app.localhost localhost. :: [::1] fd00::1 fe80::1%eth0 ::ffff:10.0.0.1 [64:ff9b::a00:1] 2002:a00:1::1";
  const outside =
    "11.0.0.0 100.128.0.0 172.15.255.255 172.32.0.0 192.169.0.0 cdn.example 10.example " +
    "2001:db8::1 ::ffff:203.0.113.1 64:ff9b::cb00:7101";
  expect(inside.split(" ").filter((host) => !isPrivateHost(host))).toEqual([]);
  expect(outside.split(" ").filter(isPrivateHost)).toEqual([]);
});
