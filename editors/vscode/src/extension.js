// Starts `kawa lsp`, which does all the work, and starts it again when asked to or when `kawa.path` changes.
'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

/** @type {LanguageClient | undefined} */
let client;

/**
 * The latest start or stop. Each waits for the one before, so that two servers never run at once.
 *
 * @type {Promise<void>}
 */
let transition = Promise.resolve();

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
function activate(context) {
  const outputChannel = vscode.window.createOutputChannel('Kawa');
  const restart = () => (transition = transition.then(stop).then(() => start(outputChannel)));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand('kawa.restart', restart),
    vscode.workspace.onDidChangeConfiguration(change => change.affectsConfiguration('kawa.path') && restart()),
  );
  return restart();
}

/** @returns {Promise<void>} */
function deactivate() {
  return (transition = transition.then(stop));
}

/**
 * @param {vscode.OutputChannel} outputChannel
 * @returns {Promise<void>}
 */
async function start(outputChannel) {
  const setting = vscode.workspace.getConfiguration('kawa').get('path', '') || 'kawa';
  const command = locate(setting);
  if (command === undefined) {
    void vscode.window.showErrorMessage(`Cannot find "${setting}". Install Kawa, or give its full path in the setting kawa.path.`);
    return;
  }
  client = new LanguageClient('kawa', 'Kawa', { command, args: ['lsp'] }, { documentSelector: [{ language: 'kawa' }], outputChannel });
  // The client shows its own failure, and a later restart must still go ahead.
  await client.start().catch(error => outputChannel.appendLine(String(error)));
}

/** @returns {Promise<void>} */
async function stop() {
  // A server that has died, or that never started, cannot be stopped.
  await client?.dispose().catch(() => {});
  client = undefined;
}

/**
 * The file that a command stands for. Cargo's folder is searched too, as an editor that was started from the desktop
 * seldom has it on its `PATH`. The open folder never is: a downloaded project must not get to choose what runs.
 *
 * @param {string} command
 * @returns {string | undefined}
 */
function locate(command) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), path.join(os.homedir(), '.cargo', 'bin')];
  const expanded = command.replace(/^~(?=[\\/])/, () => os.homedir());
  return folders
    .filter(folder => path.isAbsolute(folder))
    .map(folder => path.resolve(folder, expanded))
    .flatMap(file => (process.platform === 'win32' ? [`${file}.exe`, file] : [file]))
    .find(file => fs.existsSync(file) && fs.statSync(file).isFile());
}

module.exports = { activate, deactivate };
