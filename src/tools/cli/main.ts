#!/usr/bin/env node
// The `modcfg` command. This file declares each subcommand with its flags and its help. A subcommand's code is in
// another file of this folder, and is imported only when it runs, which keeps start-up short.
//
// Subcommands find and read files through inputs.ts, where `-` is standard input, and print through terminal.ts.
// A `ModCFGError` is a problem in the input and gives the exit code 1. A `UsageError` gives 2. Any other error is
// a bug, and is thrown on.
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { createRequire } from "node:module";
import { ModCFGError } from "../../errors.js";
import { UsageError, guardWorkflowLog, report, warn } from "./terminal.js";

const { version } = createRequire(import.meta.url)("modcfg/package.json") as { version: string };

/** Returns the "Examples" section of a help text, with `modcfg` before each line. */
const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  modcfg ${line}`).join("\n")}`;

const program = new Command("modcfg")
  .description("Checks, formats, edits and converts ModCFG files. Use - as a file name to read standard input.")
  .version(version)
  .exitOverride()
  .showHelpAfterError("(add --help for the usage)")
  .addHelpText(
    "after",
    examples("check .", "fmt app.mcfg", "set app.mcfg server.port 8080", "convert app.yaml --to mcfg"),
  )
  .addHelpText("after", "\nThe exit code is 0 for success, 1 for a problem in the input, and 2 for wrong usage.");

/** Returns the standard name of the encoding in `--encoding`, and throws if there is no such encoding. */
function checkEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new InvalidArgumentError("There is no such encoding.");
  }
}

/** Adds a subcommand that reads files, and so takes `--encoding`. `lines` are the examples in its help. */
function addFileCommand(usage: string, description: string, ...lines: string[]): Command {
  return program
    .command(usage)
    .description(description)
    .option("--encoding <name>", "the encoding of a file that is not UTF-8, such as windows-1252", checkEncoding)
    .addHelpText("after", examples(...lines));
}

/** Adds the glob of one `--exclude` to those before it. */
function addGlob(glob: string, globs: string[] = []): string[] {
  if (glob === "") throw new InvalidArgumentError("The glob is empty.");
  return [...globs, glob];
}

/** Adds a subcommand that CI runs on a project's files. It follows the project file, and takes `--exclude`. */
function addProjectCommand(usage: string, description: string, ...lines: string[]): Command {
  return addFileCommand(usage, description, ...lines)
    .option(
      "--exclude <glob>",
      "skip these files or folders, besides those in .modcfgrc.mcfg; can be repeated",
      addGlob,
    )
    .hook("preAction", (command) => {
      const { format, diff, fix, check } = command.opts();
      // A diff or a file's new text may be on its way to another program, and must then stay exact.
      const printsText = diff || (command.args.includes("-") && (fix || (command.name() === "fmt" && !check)));
      if (format === "github" || (process.env.GITHUB_ACTIONS === "true" && !printsText)) guardWorkflowLog();
    });
}

addProjectCommand(
  "check <paths...>",
  "report all problems in files, folders or globs",
  "check --fix .",
  "check . --json",
  "check . --strict --format github",
  "check app.mcfg --schema settings.js",
)
  .option("--fix", "fix each mistake that has one sensible meaning, such as text without quotes")
  .addOption(new Option("--diff", "with --fix: write nothing, and print the changes as a diff").implies({ fix: true }))
  .option("--strict", "fail on warnings too")
  .addOption(
    new Option("--format <name>", "print the problems as text, as JSON, or as annotations for GitHub Actions")
      .choices(["text", "json", "github"])
      .conflicts("json"),
  )
  .option("--json", "print the problems as JSON")
  .option("--warnings", "with --json: also list the warnings, and give each problem a severity")
  .option(
    "--schema <file>",
    "validate against a .json schema, or the schema or config that a JavaScript module exports",
  )
  .action(async (paths, options) => (await import("./check.js")).checkCommand(paths, options));

addProjectCommand(
  "fmt <paths...>",
  "format files in place, with the project's Prettier settings",
  "fmt .",
  "fmt --check 'config/*.mcfg'",
)
  .option("--check", "change nothing, and list the files that are not formatted")
  .action(async (paths, options) => (await import("./fmt.js")).fmtCommand(paths, options));

addFileCommand(
  "get <file> [path]",
  "print a value: a string without quotes, and anything else as ModCFG",
  "get app.mcfg 'server.routes[0].path'",
)
  .option("--json", "print it as JSON")
  .action(async (file, path, options) => (await import("./edit.js")).getCommand(file, path, options));

addFileCommand(
  "set <file> <path> <value>",
  "change a value in place; text that is not valid ModCFG is stored as a string",
  "set app.mcfg server.tags '[a, b]'",
  "set app.mcfg version 1.10 --string",
  "set app.mcfg flag -- --verbose",
)
  .option("--string", "store the value as a string, whatever it looks like")
  .action(async (file, path, value, options) => (await import("./edit.js")).setCommand(file, path, value, options));

addFileCommand(
  "append <file> <path> <value>",
  "add an item at the end of a list, in place",
  "append app.mcfg server.ports 8443",
)
  .option("--string", "store the value as a string, whatever it looks like")
  .action(async (file, path, value, options) => (await import("./edit.js")).appendCommand(file, path, value, options));

addFileCommand(
  "rename <file> <path> <name>",
  "rename a key or a module in place",
  "rename app.mcfg server.host hostname",
).action(async (file, path, name, options) => (await import("./edit.js")).renameCommand(file, path, name, options));

addFileCommand(
  "delete <file> <path>",
  "remove an entry in place, with its own comments",
  "delete app.mcfg server.since",
).action(async (file, path, options) => (await import("./edit.js")).deleteCommand(file, path, options));

addFileCommand(
  "convert <files...>",
  "convert between ModCFG, JSON, YAML and TOML",
  "convert app.yaml --output app.mcfg",
  "convert *.yaml --to mcfg --write",
  "convert - --from mcfg --to json",
)
  .option("--to <format>", "the output format: mcfg, json, yaml or toml (default: from the extension of --output)")
  .option(
    "--from <format>",
    "the input format: one of those, or ini, properties, env or xml (default: from the file's extension)",
  )
  .option("-o, --output <file>", "write to a file")
  .option("--write", "write each result beside its source, with the extension of the format")
  .option("--force", "with --write: overwrite files that exist")
  .option("--infer-types", "for ini, properties, env and xml: convert what can only be a number, a boolean or null")
  .option("--items", "write the top-level items one by one, which keeps repeated modules")
  .action(async (files, options) => (await import("./convert.js")).convertCommand(files, options));

addProjectCommand(
  "types <paths...>",
  "write a TypeScript declaration beside each file, for importing it",
  "types .",
  "types --check config --enums src/enums.js",
)
  .option("--check", "change nothing, and list the declarations that are missing or stale")
  .option("--enums <module>", "the JavaScript module that exports the enums of the files' references")
  .action(async (paths, options) => (await import("./types.js")).typesCommand(paths, options));

program
  .command("explain <module> [path]")
  .description("show where each setting comes from, for a JavaScript module that exports a config")
  .addHelpText("after", examples("explain settings.js server.port"))
  .action(async (module, path) => (await import("./settings.js")).explainCommand(module, path));

program
  .command("schema <module>")
  .description("print the JSON Schema of the config or the schema that a JavaScript module exports")
  .option("-o, --output <file>", "write to a file")
  .addHelpText("after", examples("schema settings.js --output app.schema.json"))
  .action(async (module, options) => (await import("./settings.js")).schemaCommand(module, options));

program
  .command("lsp")
  .description("run the language server on standard input and output")
  .option("--stdio", "accepted, since editors pass it")
  .option("--clientProcessId <id>", "end when this process does")
  .action(async () => (await import("../lsp/server.js")).serve(version));

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return; // the reader has all it wants; files are still worked on
    if (stream === process.stdout) warn(`the output cannot be written: ${error.message}`);
    process.exit(1);
  });
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof ModCFGError) return report(error);
  if (error instanceof UsageError) `error: ${error.message}`.split("\n").forEach(warn);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
