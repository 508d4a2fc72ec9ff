import { paragraphs } from '../markdown';
import { answer, covers, example, few, listed, literal, mention, token } from '../phrases';
import type { HoverTopic } from '../topic';
import { showAtom } from '../values';

export const mapPatterns: HoverTopic = {
  name: 'map-patterns',
  title: 'Maps in patterns',
  summary: 'A map pattern asks for some keys and allows others, so `%{}` matches every map',
  page: paragraphs(
    'A list or tuple pattern describes the whole value. A map pattern only lists the keys that must be there, so `%{}` asks for nothing but a map. Structs are maps too.',
    example(
      'match?(%{name: _}, %{name: "Ada", age: 36}) #=> true',
      'match?(%{name: _}, %{"name" => "Ada"}) #=> false',
      'match?(%{}, %{age: 36}) #=> true',
      'match?(%{}, ~D[2024-01-01]) #=> true',
    ),
    'To match only the empty map, use a guard.',
    example('match?(map when map_size(map) == 0, %{age: 36}) #=> false'),
  ),
  hover: {
    map(node, code, offset) {
      const at = node.entries.length ? token(node.start, '%{') : node;
      if (!covers(at, offset) || node.struct || code.role(node) !== 'pattern') return undefined;
      if (node.entries.length === 0)
        return answer(
          at,
          '`%{}` matches any map, whatever it holds, and any struct. It does not mean "empty".',
          'To match only the empty map, use a guard:',
          example('map when map_size(map) == 0'),
        );
      const keys = node.entries.flatMap((entry) => (entry.kind === 'pair' ? [entry.key] : []));
      const names = keys.map((key) =>
        key.kind === 'atom' ? literal(showAtom(key.value)) : mention(code, key),
      );
      return answer(
        at,
        `This matches any map that has the ${keys.length === 1 ? 'key' : 'keys'} ${listed(few(names))} with ${keys.length === 1 ? 'a fitting value' : 'fitting values'}. Other keys may be there too.`,
        'A missing key fails the match: it does not give `nil`. An atom key and a string key are different keys.',
      );
    },
  },
};
