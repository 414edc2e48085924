// Finding, starting and stopping the server, with stand-ins for VS Code and for its language client.
'use strict';

const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { test } = require('node:test');
const vm = require('node:vm');
const manifest = require('../package.json');

const [{ command: RESTART }] = manifest.contributes.commands;
const REAL_PATH = process.env.PATH;

/**
 * Loads the extension in a home folder that has these files, with `bin` and the current folder on the `PATH`.
 *
 * @param {import('node:test').TestContext} t
 * @param {string[]} files
 */
function editorWith(t, files) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'kawa-'));
  t.after(() => fs.rmSync(home, { recursive: true }));
  for (const file of files.map(name => path.join(home, name))) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, '');
  }
  process.chdir(home);
  Object.assign(process.env, { HOME: home, PATH: ['.', path.join(home, 'bin')].join(path.delimiter) });

  /** @type {string[]} */
  const events = [];
  /** @type {Record<string, Function>} */
  const handlers = {};
  /** @type {{ command: string, args: string[] }[]} */
  const servers = [];
  const settings = { path: manifest.contributes.configuration.properties['kawa.path'].default };

  class LanguageClient {
    /** @param {[string, string, { command: string, args: string[] }]} options */
    constructor(...[, , server]) {
      servers.push(server);
      this.line = [path.relative(home, server.command), ...server.args].join(' ');
    }

    async start() {
      events.push(`start ${this.line}`);
      if (this.line.startsWith('broken')) throw new Error('no answer');
    }

    async dispose() {
      events.push('stop');
      if (this.line.startsWith('broken')) throw new Error('not running');
    }
  }

  /** @param {string} line */
  const record = line => events.push(line);
  /** @type {(name: string, handler: Function) => void} */
  const register = (name, handler) => void (handlers[name] = handler);
  /** @type {Record<string, object>} */
  const standIns = {
    'vscode-languageclient/node': { LanguageClient },
    'vscode': {
      window: { createOutputChannel: () => ({ appendLine: record }), showErrorMessage: record },
      commands: { registerCommand: register },
      workspace: { getConfiguration: () => ({ get: () => settings.path }), onDidChangeConfiguration: register.bind(null, 'change') },
    },
  };
  const loaded = { exports: /** @type {Record<string, Function>} */ ({}) };
  const source = fs.readFileSync(path.join(__dirname, '..', manifest.main), 'utf8');
  vm.compileFunction(source, ['require', 'module'])((/** @type {string} */ name) => standIns[name] ?? require(name), loaded);

  return {
    events,
    servers,
    activate: () => loaded.exports.activate({ subscriptions: [] }),
    deactivate: loaded.exports.deactivate,
    restart: () => handlers[RESTART](),
    /** @param {string} command */
    setPath: command => {
      settings.path = command;
      return handlers.change({ affectsConfiguration: (/** @type {string} */ name) => name === 'kawa.path' });
    },
  };
}

test('the PATH comes first, and two servers never overlap', async t => {
  const editor = editorWith(t, ['bin/kawa', '.cargo/bin/kawa']);
  await Promise.all([editor.activate(), editor.restart(), editor.deactivate()]);
  assert.deepEqual(editor.events, ['start bin/kawa lsp', 'stop', 'start bin/kawa lsp', 'stop']);
});

test("Cargo's folder is searched, and the current one is not", async t => {
  const editor = editorWith(t, ['kawa', '.cargo/bin/kawa']);
  await editor.activate();
  assert.deepEqual(editor.events, ['start .cargo/bin/kawa lsp']);
});

test('a missing or broken server is reported, and the setting mends it', async t => {
  const editor = editorWith(t, ['broken', 'my tools/kawa']);
  await editor.activate();
  assert.match(editor.events.shift() ?? '', /Cannot find "kawa".*kawa\.path/);
  await editor.setPath('~/broken');
  await editor.setPath('~/my tools/kawa');
  assert.deepEqual(editor.events, ['start broken lsp', 'Error: no answer', 'stop', 'start my tools/kawa lsp']);
});

test('the command line that it makes starts the real server', async t => {
  const editor = editorWith(t, []);
  process.env.PATH = REAL_PATH;
  await editor.activate();
  assert.equal(editor.servers.length, 1, 'this test needs `kawa` on the PATH');
  const [{ command, args }] = editor.servers;
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
  const input = `Content-Length: ${body.length}\r\n\r\n${body}`;
  const { stdout } = spawnSync(command, args, { input, encoding: 'utf8', timeout: 60_000 });
  assert.equal(JSON.parse(stdout.split('\r\n\r\n')[1]).result.serverInfo.name, 'kawa');
});
