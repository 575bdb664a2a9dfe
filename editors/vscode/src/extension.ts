import { commands, workspace, type ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

/**
 * Starts the language server, and registers the command that fixes all problems. The server restarts when the workspace
 * becomes trusted.
 */
export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath("server.mjs"), transport: TransportKind.stdio };
  const started = new LanguageClient("modcfg", "ModCFG", server, {
    documentSelector: [{ language: "modcfg" }],
    initializationOptions: () => ({ trusted: workspace.isTrusted }),
    synchronize: { configurationSection: "modcfg" },
  });
  client = started;
  const fixAll = { kind: "source.fixAllUnsafe.modcfg", apply: "first" };
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => started.restart()),
    commands.registerCommand("modcfg.fixAll", () => commands.executeCommand("editor.action.codeAction", fixAll)),
  );
  await started.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
