// The TextMate grammar, through the tokenizer and the regular expressions that VS Code itself uses.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const { test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');
const manifest = require('../package.json');

const [{ scopeName, path }] = manifest.contributes.grammars;
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => oniguruma),
  loadGrammar: async () => require(`../${path}`),
});

/**
 * The pieces of `text` that get a colour, each as `piece:scope` with the first word of its innermost scope.
 *
 * @param {string} text
 * @returns {Promise<string[]>}
 */
async function colours(text) {
  const grammar = await registry.loadGrammar(scopeName);
  assert(grammar);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap(line => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1)
      .map(({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)}:${scopes.at(-1)?.split('.')[0]}`);
  });
}

/** @type {Record<string, [text: string, expected: string]>} */
const CASES = {
  'a class': ['abstract class é extends b {', 'abstract:storage class:storage é:entity extends:storage b:entity'],
  'a method': ['private method int size() {', 'private:storage method:storage int:support size:entity'],
  'a function': ['fun f() -> double', 'fun:storage f:entity -:keyword >:keyword double:support'],
  'creation': ['new point(new int[n])', 'new:keyword point:entity new:keyword int:support'],
  'numbers': ['0x1F 2.5 1e-9 x1 été2', '0x1F:constant 2.5:constant 1e-9:constant'],
  'a range': ['for (i in 0..<9) break;', 'for:keyword in:keyword 0:constant ..<:keyword 9:constant break:keyword'],
  'casts': ['cast (a) b as c', 'cast:keyword as:keyword'],
  'contextual words as names': ['var bool continue; final = as; in.fun;', 'var:storage bool:support =:keyword'],
  'an enum': ['enum Color { RED }', 'enum:storage Color:entity'],
  'an interface': ['class a implements b { default int n', 'class:storage a:entity implements:storage default:storage int:support'],
  'a switch': ['switch (n) { case 1_000 ->', 'switch:keyword case:keyword 1_000:constant -:keyword >:keyword'],
  'a module': ['module; do {', 'module:keyword do:keyword'],
  'soft words as names': ['enum e; do(case, default); switch(1);', 'do:entity switch:entity 1:constant'],
  'keywords inside names': ['iffy classé éint renew', ''],
  'escapes': ['"//\\n\\q"', '":string //:string \\n:constant \\q:invalid ":string'],
  'an open string ends with its line': ['"a\nif', '":string a:string if:keyword'],
  'comments': ['a+/*if\n*/true//"', '+:keyword /*:comment if:comment */:comment true:constant //":comment'],
  'a script': ['#!kawa\nstrict;', '#!kawa:comment strict:keyword'],
};

for (const [name, [text, expected]] of Object.entries(CASES)) {
  test(name, async () => assert.equal((await colours(text)).join(' '), expected));
}

test('every word that the parser reserves has a colour', async () => {
  const parser = JSON.parse(fs.readFileSync(require.resolve('../../../tree-sitter-kawa/src/grammar.json'), 'utf8'));
  assert(parser.reserved.global.length > 0);
  for (const { value } of parser.reserved.global) {
    assert.equal((await colours(value)).length, 1, value);
  }
});
