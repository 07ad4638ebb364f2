import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { cli, execute, milliseconds, peerBin, table } from "../measure.js";
import { withScratch } from "../scratch.js";

const DELAY = 50;
/** The default of `links.external.perHost`. */
const PER_HOST = 6;

/** Checks addresses on loopback hosts that answer after a delay. Linux routes all of 127.0.0.0/8, macOS does not. */
async function checkUrls(cwd, hosts = 20, addresses = 2000) {
  let requests = 0;
  const servers = [];
  try {
    const origins = [];
    for (let index = 1; index <= hosts; index++) {
      const server = createServer((_, response) => {
        requests++;
        setTimeout(
          () => response.writeHead(200, { "content-type": "text/html", "content-length": 2 }).end("ok"),
          DELAY,
        );
      });
      await new Promise((resolve, reject) => server.on("error", reject).listen(0, `127.0.0.${index}`, resolve));
      servers.push(server);
      origins.push(`http://127.0.0.${index}:${server.address().port}`);
    }
    const links = Array.from({ length: addresses }, (_, index) => `- [link](${origins[index % hosts]}/${index})\n`);
    writeFileSync(join(cwd, "links.md"), links.join(""));

    // No proxy variable is passed on.
    const env = { PATH: process.env.PATH, PROOFMARK_CACHE_DIR: join(cwd, "cache") };
    const measure = async (name, args) => {
      requests = 0;
      const time = await milliseconds(async () => {
        const { code, stdout } = await execute(process.execPath, args, { cwd, env });
        if (code !== 0) throw new Error(`${name} found a live address dead\n${stdout}`);
      });
      return [name, time / 1000, String(requests)];
    };
    const ours = [cli, "check", "links.md", "--external", "--allow-private"];
    const rows = [
      await measure("Proofmark", ours),
      await measure("Proofmark, second run", ours),
      await measure("markdown-link-check", [peerBin("markdown-link-check"), "--quiet", "links.md"]),
      [`floor at ${PER_HOST} requests a host`, (Math.ceil(addresses / hosts / PER_HOST) * DELAY) / 1000, ""],
    ];
    table(`${addresses} addresses on ${hosts} hosts that answer in ${DELAY} ms`, ["run", "seconds", "requests"], rows);
  } finally {
    for (const server of servers) server.close().closeAllConnections();
  }
}

export default () => withScratch(checkUrls);
