import { explains, keepsQuiet } from './support';

describe('hovers on patterns', () => {
  explains('pin-operator', [
    [
      'id = 7\n{:ok, ‸^id} = f()',
      '^id',
      'compares with `id` from line 1, which is `7`',
      'would match anything',
    ],
    ['fn key, m ->\n%{^‸key => v} = m\nend', '^key', '`key` from line 1.', 'would not compile'],
    ['age = f()\nfrom u in User, where: u.age > ‸^age', '^age', 'value of `age` from line 1 into this query'],
  ]);
  keepsQuiet('pin-operator', ['‸^unbound = 1', 'x = 1\ny = ‸^x']);
});
