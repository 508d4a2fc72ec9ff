import assert from 'node:assert/strict';
import { Configs, parseConfig } from '../../server/src/project';
import { folderWith } from '../support/folders';

describe('.gotchas.json', () => {
  it('opens the first released form whole', () => {
    const text =
      '// ours\n{"$schema": "x", "rules": {"map-order": "off", "missing-pin": "error",}, "exclude": ["priv/**"]}';
    assert.deepEqual(parseConfig(text), {
      rules: { 'map-order': 'off', 'missing-pin': 'error' },
      exclude: ['priv/**'],
      problems: [],
    });
  });

  for (const [text, expected] of [
    ['{\n"rules": {"map-order" "off"}}', '1:22 This is not valid JSON: colon expected.'],
    ['[]', '0:0 The file must hold one object, with "rules" and "exclude".'],
    ['{"excludes": []}', '0:1 There is no setting named "excludes". Did you mean "exclude"?'],
    ['{"exclude": "priv"}', '0:12 "exclude" must be a list of globs, such as ["priv/**"].'],
    ['{"exclude": [""]}', '0:13 Each entry of "exclude" must be a glob in a string, such as "priv/**".'],
    ['{"rules": {"__proto__": "off"}}', '0:11 There is no rule named "__proto__".'],
    [
      '{"rules": {"map-order": false}}',
      '0:24 The level of "map-order" must be "error", "warning", "info", "hint" or "off", not false.',
    ],
  ]) {
    it(`says what is wrong with ${text.replace('\n', '')}`, () => {
      const problems = parseConfig(text).problems.map(
        ({ line, character, message }) => `${line}:${character} ${message}`,
      );
      assert.deepEqual(problems, [expected]);
    });
  }

  it('takes the nearest file alone, in any encoding', () => {
    const { path } = folderWith({
      '.gotchas.json': '{"rules": {"map-order": "off"}}',
      'app/.gotchas.json': Buffer.from('\uFEFF{"rules": {"missing-pin": "info"}}', 'utf16le'),
    });
    const configs = new Configs();
    assert.deepEqual(configs.for(path('lib/deep/a.ex'))?.rules, { 'map-order': 'off' });
    assert.deepEqual(configs.for(path('app/lib/a.ex'))?.rules, { 'missing-pin': 'info' });
  });

  it('excludes by globs from its own folder', () => {
    const exclude = ['./priv/', '*.pb.ex', 'lib/{old,older}/**', '!lib/old/kept.ex'];
    const { path } = folderWith({ '.gotchas.json': JSON.stringify({ exclude }) });
    const files = ['priv/a/b.exs', 'lib/priv/c.ex', 'lib/x/d.pb.ex', 'lib/older/e.ex', 'lib/old/kept.ex'];
    const kept = files.filter((file) => !new Configs().for(path(file))?.excludes(path(file)));
    assert.deepEqual(kept, ['lib/priv/c.ex', 'lib/old/kept.ex']);
  });
});
