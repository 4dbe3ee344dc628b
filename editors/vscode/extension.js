// Starts `exorciser dap`, and underlines what its assembler objects to.

const vscode = require("vscode");

const TYPE = "exorciser";

/**
 * @typedef {object} Output The body of an `output` event.
 * @property {string} category
 * @property {string} output
 * @property {{ path?: string }} [source]
 * @property {number} [line]
 * @property {number} [column]
 */

/**
 * Output that has a place in a file is an error or a warning of the assembler's.
 * @param {vscode.DiagnosticCollection} problems
 * @param {Output} output
 */
function noteProblem(problems, { category, output, source, line, column = 1 }) {
  if (!source?.path || !line) return;
  const file = vscode.Uri.file(source.path);
  const problem = new vscode.Diagnostic(
    new vscode.Range(line - 1, column - 1, line - 1, column - 1),
    /: (?:error|warning): (.*)/.exec(output)?.[1] ?? output,
    category === "stderr" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning,
  );
  problems.set(file, [...(problems.get(file) ?? []), problem]);
}

/**
 * With no launch.json, the open file is run as a command.
 * @param {vscode.WorkspaceFolder | undefined} folder
 * @param {vscode.DebugConfiguration} given
 * @returns {vscode.DebugConfiguration}
 */
function resolveDebugConfiguration(folder, given) {
  const usual = { type: TYPE, request: "launch", name: "EXORciser", program: "${file}" };
  return { cwd: folder?.uri.fsPath, ...(given.request ? given : { ...given, ...usual }) };
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  const problems = vscode.languages.createDiagnosticCollection(TYPE);
  context.subscriptions.push(
    problems,
    vscode.debug.registerDebugConfigurationProvider(TYPE, { resolveDebugConfiguration }),
    vscode.debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor() {
        const program = vscode.workspace.getConfiguration(TYPE).get("path", "exorciser");
        return new vscode.DebugAdapterExecutable(program, ["dap"]);
      },
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(TYPE, {
      createDebugAdapterTracker: () => ({
        onWillStartSession: () => problems.clear(),
        onDidSendMessage(message) {
          if (message.event === "output") noteProblem(problems, message.body);
        },
      }),
    }),
  );
};
