// scripts/tool.sh, against a mock of GitHub on loopback and stand-ins for micromamba and cargo.
import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";

interface Offer {
  /** What the mock has at the tool's address. */
  github: "intact" | "altered" | "nothing";
  conda: "intact" | "altered" | "nothing";
}

function script(path: string, body: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

/** Runs the script once for each list of flags. Gives the origin of the tool, and all that was said. */
async function install(offer: Offer, ...runs: string[][]): Promise<{ origin: string; said: string }> {
  const root = test.info().outputPath();
  const at = (...parts: string[]): string => join(root, ...parts);
  for (const name of ["env.sh", "tool.sh"]) cpSync(`scripts/${name}`, at("scripts", name));
  for (const origin of ["github", "conda", "cargo"]) script(at(origin, "trunk"), `echo trunk 0.0.7 ${origin}`);
  const archive = execFileSync("tar", ["-cz", "-C", root, "github"]);
  const sum = createHash("sha256").update(archive).digest("hex");
  const machine = execFileSync("uname", ["-sm"], { encoding: "utf8" }).trim().replace(" ", "-");
  const lines = ["Other-machine 0 elsewhere.tar.gz", `${machine} ${sum} trunk.tar.gz`, `${machine} c0ffee conda-forge::trunk`];
  writeFileSync(at("scripts/tools.txt"), lines.map((line) => `trunk 0.0.7 ${line}\n`).join(""));

  const recorded = offer.conda === "intact" ? "c0ffee" : "decaf";
  const create = `while [ "$1" != --prefix ]; do shift; done; mkdir -p "$2/bin" "$2/conda-meta"
    cp conda/trunk "$2/bin"; echo '"${recorded}"' >"$2/conda-meta/trunk-0.0.7.json"`;
  script(at("path/micromamba"), offer.conda === "nothing" ? "exit 1" : create);
  script(at("path/cargo"), 'cp cargo/trunk tools/bin; echo "compiled at level $CARGO_PROFILE_DEV_OPT_LEVEL" >&2');
  const server = createServer(({ url }, response) => {
    if (offer.github === "nothing" || url !== "/trunk.tar.gz") response.writeHead(404).end();
    // With zeros after it, the archive still unpacks.
    else response.end(Buffer.concat([archive, Buffer.alloc(offer.github === "altered" ? 512 : 0)]));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const env = {
    PATH: `${at("path")}:${process.env.PATH}`,
    HOME: root,
    ALIBI_TOOLS: at("tools"),
    ALIBI_GITHUB: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
  };
  let said = "";
  try {
    for (const flags of runs) said += (await promisify(execFile)(at("scripts/tool.sh"), ["trunk", ...flags], { env })).stderr;
  } finally {
    server.close();
  }
  expect(readdirSync(at("tools")).filter((name) => name.startsWith("scratch"))).toEqual([]);
  expect(existsSync(at("tools/bin/trunk"))).toBe(true);
  return { origin: execFileSync(at("tools/bin/trunk"), { encoding: "utf8" }).trim().split(" ")[2], said };
}

test("a download with the right checksum is installed, and only once", async () => {
  expect(await install({ github: "intact", conda: "intact" }, [], ["--optimised"])).toEqual({
    origin: "github",
    said: "tool: downloading trunk 0.0.7\n",
  });
});

test("without GitHub, the tool comes from conda-forge", async () => {
  expect((await install({ github: "nothing", conda: "intact" }, [])).origin).toBe("conda");
});

test("what has the wrong checksum is refused, and the tool is compiled", async () => {
  const { origin, said } = await install({ github: "altered", conda: "altered" }, []);
  expect(origin).toBe("cargo");
  expect(said.match(/checksum is wrong/g)).toHaveLength(2);
});

test("a tool that was compiled unoptimised is compiled again for --optimised, once", async () => {
  const { said } = await install({ github: "nothing", conda: "nothing" }, [], [], ["--optimised"], ["--optimised"], []);
  expect(said.match(/level \d/g)).toEqual(["level 0", "level 1"]);
});

test("the crate and the tools have one version of wasm-bindgen", () => {
  const version = /^wasm-bindgen = .*"=([\d.]+)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1];
  const lines = readFileSync("scripts/tools.txt", "utf8").match(/^wasm-bindgen .*/gm) ?? [];
  const versions = [...lines, readFileSync("scripts/bindgen/Cargo.toml", "utf8").replace(/^rust-version.*/m, "")].join().match(/\d+\.\d+\.\d+/g);
  expect([...new Set(versions)]).toEqual([version]);
});
