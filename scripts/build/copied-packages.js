// The packages whose code a build has copied. Users' scanners cannot see them in node_modules, so each build lists them.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { root } from "../toolchain.js";

/** `builds` are esbuild's lists of what it read. */
function packagesIn(builds) {
  const files = builds.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  return [...folders].toSorted().map((folder) => {
    const read = (file) => readFileSync(join(root, folder, file), "utf8");
    const manifest = JSON.parse(read("package.json"));
    const licenceFile = readdirSync(join(root, folder)).find((file) => /^licen[cs]e/i.test(file));
    if (!licenceFile) throw new Error(`${manifest.name} has no licence file`);
    return { ...manifest, licenceText: read(licenceFile).trim() };
  });
}

export function noticesOf(builds) {
  const notices = packagesIn(builds).map(
    ({ name, version, licenceText }) => `## ${name} ${version}\n\n${licenceText}\n`,
  );
  return ["# Packages whose code is in this folder\n", ...notices].join("\n");
}

function toComponent({ name, version, license }) {
  const purl = `pkg:npm/${name.replace("@", "%40")}@${version}`;
  return { type: "library", "bom-ref": purl, name, version, purl, licenses: [{ expression: license }] };
}

/** A CycloneDX bill of materials. It has no time and no serial number, so that a build can be repeated exactly. */
export function billOf(builds) {
  const component = toComponent(JSON.parse(readFileSync(join(root, "package.json"), "utf8")));
  const components = packagesIn(builds).map(toComponent);
  const bill = { bomFormat: "CycloneDX", specVersion: "1.6", version: 1, metadata: { component }, components };
  return `${JSON.stringify(bill, null, 2)}\n`;
}
