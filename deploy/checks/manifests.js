// Holds the Kubernetes resources in a JSON file to their schemas, and prints a line for each that breaks its own.
import { readFileSync } from "node:fs";

const PACKAGES = { "keda.sh": "@kubernetes-models/keda" };
// StrictModels.java checks these groups.
const ELSEWHERE = ["kafka.strimzi.io", "monitoring.coreos.com"];

/** A view of the value that takes each field's path out of the set when the field is read. */
function watched(value, path, unread) {
  if (value === null || typeof value !== "object") return value;
  const fields = Object.entries(value).map(([key, field]) => [key, watched(field, `${path}/${key}`, unread)]);
  fields.forEach(([key]) => unread.add(`${path}/${key}`));
  return new Proxy(Object.assign(Array.isArray(value) ? [] : {}, Object.fromEntries(fields)), {
    get(target, key) {
      unread.delete(`${path}/${String(key)}`);
      return target[key];
    },
  });
}

async function check(resource) {
  const group = resource.apiVersion.split("/")[0];
  if (ELSEWHERE.includes(group)) return;
  const models = await import(`${PACKAGES[group] ?? "kubernetes-models"}/${resource.apiVersion}/${resource.kind}`);
  // The schemas allow unknown fields, and Fabric8 has no model of KEDA. A field that no rule looks at is unknown.
  const unread = new Set();
  const subject = group in PACKAGES ? { ...resource, spec: watched(resource.spec, "spec", unread) } : resource;
  models[resource.kind].prototype.validate.call(subject);
  if (unread.size > 0) throw new Error(`unknown field ${[...unread].join(", ")}`);
}

for (const resource of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  await check(resource).catch((fault) => console.log(`${resource.kind} ${resource.metadata.name}: ${fault.message}`));
}
