// A folder as one tree of settings, read only as far as it is asked for.
import { openTree } from "modcfg/config";
import { here } from "./paths.js";

const csv = { name: "csv", extensions: [".csv"], parse: (text) => text.trim().split(",") };
const tree = openTree(here("tree"), { formats: [csv] });

console.log(tree.get("db/main.json/hosts/0")); // → db1.example
console.log(tree.get("keys/signing").toString()); // → secret
console.log(tree.get("regions/1")); // → south

const db = tree.at("db");
db.ensure("", { reload: true });
console.log(db.get("pool") + 1); // → 21

try {
  tree.get("computed");
} catch (error) {
  console.log(error.issues[0].reason); // → reading this as javascript would run code; set "allowCode" if you trust the file
}
