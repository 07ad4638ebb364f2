import { BlockList, isIP } from "node:net";

/** The ranges that IANA sets aside from the public internet. */
const PRIVATE_RANGES = [
  "0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24 192.168.0.0/16",
  "198.18.0.0/15 224.0.0.0/3 ::/96 64:ff9b:1::/48 fc00::/7 fe80::/10 fec0::/10 ff00::/8",
];
const EXAMPLE_RANGES = ["192.0.2.0/24 198.51.100.0/24 203.0.113.0/24 2001:db8::/32"];

function rangeTest(lines: string[]): (address: string) => boolean {
  let list: BlockList | undefined;
  return (address) => {
    if (!list) {
      list = new BlockList();
      for (const range of lines.join(" ").split(" ")) {
        const [start = "", bits] = range.split("/");
        list.addSubnet(start, Number(bits), isIP(start) === 6 ? "ipv6" : "ipv4");
        // An IPv4 address can be reached through NAT64 as well. The list knows `::ffff:` by itself.
        if (isIP(start) === 4) list.addSubnet(`64:ff9b::${start}`, 96 + Number(bits), "ipv6");
      }
    }
    return isIP(address) !== 0 && list.check(address, isIP(address) === 6 ? "ipv6" : "ipv4");
  };
}

/** Whether an IP address is loopback, private, link-local or otherwise not public. */
export const isPrivateAddress = rangeTest(PRIVATE_RANGES);
const isExampleUrl = rangeTest(EXAMPLE_RANGES);

/** What a host is by its name alone. `undefined` means that it may be public. */
export function kindOfHost({ hostname }: URL): "reserved" | "private" | undefined {
  const host = hostname.replace(/^\[|[\].]$/g, "");
  if (/(?:^|\.)(?:example\.(?:com|net|org)|example|invalid|test)$/.test(host) || isExampleUrl(host)) return "reserved";
  // A name without a dot can only be found on a local network.
  const isLocal = /\.(?:localhost|local|internal|home\.arpa)$|^[^.:]*$/.test(host);
  return isLocal || isPrivateAddress(host) ? "private" : undefined;
}
