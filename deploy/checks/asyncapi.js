// Prints a line for each error in the AsyncAPI files that are named.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { DiagnosticSeverity, Parser } from "@asyncapi/parser";

const parser = new Parser();
for (const file of process.argv.slice(2)) {
  for (const { severity, path, message } of await parser.validate(readFileSync(file, "utf8"))) {
    if (severity === DiagnosticSeverity.Error) console.log(`${basename(file)}: ${path.join("/")}: ${message}`);
  }
}
