// A web host that a test controls: it serves files from memory under a sub-path.
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";

export type Site = Map<string, Buffer>;

const PATH = "/courses/des/alibi/";
const TYPES: Record<string, string | undefined> = { html: "text/html", js: "text/javascript", txt: "text/plain" };

export function builtSite(): Site {
  return new Map(readdirSync("dist").map((name) => [name, readFileSync(`dist/${name}`)]));
}

/** The same site as a later release would be: another id, other file names, and a mark in its head. */
export function nextRelease(site: Site): Site {
  const renamed = (text: string): string => text.replace(/(app-|worker-|background-|id: "|release: ")([0-9a-f]{16})/g, "$1new$2");
  return new Map(
    [...site].map(([name, bytes]) => [
      renamed(name),
      name.endsWith(".wasm") ? bytes : Buffer.from(renamed(bytes.toString()).replace("<title>", `<meta name="next-release"><title>`)),
    ]),
  );
}

export class Host {
  site: Site = builtSite();
  /** The files that were asked for, in order. */
  requests: string[] = [];
  /** Files whose names match are not answered until `resume` is called. */
  stalled: RegExp | undefined;
  isDown = false;
  headers: Record<string, string> = {};
  private waiting: (() => void)[] = [];

  private server: Server = createServer((request, response) => {
    if (this.isDown) return void request.socket.destroy();
    const path = (request.url ?? "").split("?")[0];
    const name = path.startsWith(PATH) ? path.slice(PATH.length) || "index.html" : path;
    this.requests.push(name);
    const answer = (): void => {
      const bytes = this.site.get(name);
      // Like many hosts, it does not know the type of WebAssembly.
      const type = TYPES[name.split(".")[1]] ?? "application/octet-stream";
      response.writeHead(bytes ? 200 : 404, { "Content-Type": type, "Cache-Control": "no-store", ...this.headers }).end(bytes);
    };
    if (this.stalled?.test(name)) this.waiting.push(answer);
    else answer();
  });

  get url(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${PATH}`;
  }

  resume(): void {
    this.stalled = undefined;
    for (const answer of this.waiting.splice(0)) answer();
  }

  async start(): Promise<void> {
    await new Promise<void>((resolve) => this.server.listen(0, "127.0.0.1", resolve));
  }

  stop(): void {
    this.server.closeAllConnections();
    this.server.close();
  }
}
